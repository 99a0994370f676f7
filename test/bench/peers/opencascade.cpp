// Open CASCADE's mesher as a peer, its verdict on STEP files, and its reader for the sample models that are not STEP.
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

static int toStep(const char* from, const char* to) {
  TopoDS_Shape shape;
  if (!BRepTools::Read(shape, from, BRep_Builder())) return 1;
  STEPControl_Writer writer;
  writer.Transfer(shape, STEPControl_AsIs);
  return writer.Write(to) == IFSelect_RetDone ? 0 : 1;
}

static int countTriangles(const TopoDS_Shape& shape) {
  int count = 0;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    TopLoc_Location place;
    auto triangles = BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), place);
    if (!triangles.IsNull()) count += triangles->NbTriangles();
  }
  return count;
}

// On one thread, with an absolute tolerance and the default angle of half a radian.
static int mesh(const char* path, double tolerance, int runs) {
  STEPControl_Reader reader;
  if (reader.ReadFile(path) != IFSelect_RetDone) return 1;
  reader.TransferRoots();
  TopoDS_Shape shape = reader.OneShape();
  std::vector<double> times;
  for (int run = 0; run < runs; run++) {
    BRepTools::Clean(shape);
    auto start = std::chrono::steady_clock::now();
    BRepMesh_IncrementalMesh(shape, tolerance, false, 0.5, false);
    times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(times.begin(), times.end());
  std::printf("{\"ms\":%f,\"triangles\":%d}\n", times[runs / 2], countTriangles(shape));
  return 0;
}

static int judge(const char* path) {
  STEPControl_Reader reader;
  if (reader.ReadFile(path) != IFSelect_RetDone) return 1;
  reader.TransferRoots();
  TopoDS_Shape shape = reader.OneShape();
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties, 1e-5);
  bool valid = BRepCheck_Analyzer(shape).IsValid() && TopExp_Explorer(shape, TopAbs_SOLID).More();
  std::printf("{\"valid\":%s,\"volume\":%.10g,\"edgeTolerance\":%g}\n", valid ? "true" : "false", properties.Mass(),
              BRep_Tool::MaxTolerance(shape, TopAbs_EDGE));
  return 0;
}

int main(int count, char** words) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  std::string verb = count > 1 ? words[1] : "";
  if (verb == "step" && count == 4) return toStep(words[2], words[3]);
  if (verb == "judge" && count == 3) return judge(words[2]);
  if (verb == "mesh" && count == 5) return mesh(words[2], std::stod(words[3]), std::stoi(words[4]));
  std::fputs("usage: step IN.brep OUT.step | judge IN.step | mesh IN.step TOLERANCE RUNS\n", stderr);
  return 2;
}
