// Drives OpenSubdiv on one thread, for timings and for the refined meshes that the tests keep as fixtures.
#include <opensubdiv/far/primvarRefiner.h>
#include <opensubdiv/far/stencilTableFactory.h>
#include <opensubdiv/far/topologyDescriptor.h>
#include <opensubdiv/osd/cpuEvaluator.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <memory>
#include <sstream>
#include <vector>

using namespace OpenSubdiv;
using Refiner = std::unique_ptr<Far::TopologyRefiner>;

template <class Real> struct Point {
  Real x, y, z;
  void Clear(void* = nullptr) { x = y = z = 0; }
  void AddWithWeight(const Point& p, Real w) { x += w * p.x, y += w * p.y, z += w * p.z; }
};

struct Cage {
  std::vector<Point<double>> points, uvs;
  std::vector<int> sizes, corners, uvIndices, creases, sharpVertices, holes;
  std::vector<float> creaseWeights, vertexWeights;
  Sdc::SchemeType scheme;
  Sdc::Options options;
};

static void readTag(std::istream& in, Cage& cage) {
  std::string name, word;
  int intCount = 0, floatCount = 0, wordCount = 0;
  char slash;
  float sharpness = 0;
  in >> name >> intCount >> slash >> floatCount >> slash >> wordCount;
  std::vector<int> ints(intCount);
  for (int& i : ints) in >> i;
  if (floatCount) in >> sharpness;
  if (wordCount) in >> word;
  if (name == "crease") {
    cage.creases.insert(cage.creases.end(), {ints[0], ints[1]});
    cage.creaseWeights.push_back(sharpness);
  } else if (name == "corner") {
    for (int vertex : ints) cage.sharpVertices.push_back(vertex), cage.vertexWeights.push_back(sharpness);
  } else if (name == "hole") {
    cage.holes.insert(cage.holes.end(), ints.begin(), ints.end());
  } else if (name == "interpolateboundary") {
    cage.options.SetVtxBoundaryInterpolation(ints[0] == 0   ? Sdc::Options::VTX_BOUNDARY_NONE
                                             : ints[0] == 1 ? Sdc::Options::VTX_BOUNDARY_EDGE_AND_CORNER
                                                            : Sdc::Options::VTX_BOUNDARY_EDGE_ONLY);
  } else if (name == "facevaryinginterpolateboundary") {
    cage.options.SetFVarLinearInterpolation(Sdc::Options::FVarLinearInterpolation(ints[0]));
  } else if (name == "creasemethod" && word == "chaikin") {
    cage.options.SetCreasingMethod(Sdc::Options::CREASE_CHAIKIN);
  } else if (name == "smoothtriangles" && word == "smooth") {
    cage.options.SetTriangleSubdivision(Sdc::Options::TRI_SUB_SMOOTH);
  }
}

// Reads OBJ as Batten writes it.
static Cage readCage(const char* path, const std::string& scheme) {
  Cage cage;
  cage.scheme = scheme == "loop" ? Sdc::SCHEME_LOOP : Sdc::SCHEME_CATMARK;
  cage.options.SetVtxBoundaryInterpolation(Sdc::Options::VTX_BOUNDARY_EDGE_ONLY);
  cage.options.SetFVarLinearInterpolation(Sdc::Options::FVAR_LINEAR_CORNERS_ONLY);
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    std::istringstream in(line);
    std::string word;
    in >> word;
    if (word == "v" || word == "vt") {
      Point<double> p = {0, 0, 0};
      in >> p.x >> p.y >> p.z;
      (word == "v" ? cage.points : cage.uvs).push_back(p);
    } else if (word == "f") {
      int size = 0;
      for (int vertex, uv; in >> word; size++) {
        if (std::sscanf(word.c_str(), "%d/%d", &vertex, &uv) == 2) cage.uvIndices.push_back(uv - 1);
        cage.corners.push_back(vertex - 1);
      }
      cage.sizes.push_back(size);
    } else if (word == "t") {
      readTag(in, cage);
    }
  }
  return cage;
}

static Refiner refine(const Cage& cage, int level, bool fullTopology) {
  Far::TopologyDescriptor d;
  d.numVertices = cage.points.size(), d.numFaces = cage.sizes.size();
  d.numVertsPerFace = cage.sizes.data(), d.vertIndicesPerFace = cage.corners.data();
  d.numCreases = cage.creaseWeights.size();
  d.creaseVertexIndexPairs = cage.creases.data(), d.creaseWeights = cage.creaseWeights.data();
  d.numCorners = cage.vertexWeights.size();
  d.cornerVertexIndices = cage.sharpVertices.data(), d.cornerWeights = cage.vertexWeights.data();
  d.numHoles = cage.holes.size(), d.holeIndices = cage.holes.data();
  Far::TopologyDescriptor::FVarChannel channel;
  channel.numValues = cage.uvs.size(), channel.valueIndices = cage.uvIndices.data();
  if (!cage.uvs.empty()) d.numFVarChannels = 1, d.fvarChannels = &channel;
  using Factory = Far::TopologyRefinerFactory<Far::TopologyDescriptor>;
  Refiner refiner(Factory::Create(d, Factory::Options(cage.scheme, cage.options)));
  if (!refiner) std::exit(1);
  Far::TopologyRefiner::UniformOptions options(level);
  options.fullTopologyInLastLevel = fullTopology;
  refiner->RefineUniform(options);
  return refiner;
}

// Fills `all` level after level, with points or with UVs, and returns the last level's.
template <class Real>
static Point<Real>* interpolate(const Cage& cage, const Refiner& refiner, std::vector<Point<Real>>& all, bool uvs = false) {
  all.resize(uvs ? refiner->GetNumFVarValuesTotal() : refiner->GetNumVerticesTotal());
  Point<Real>* source = all.data();
  size_t count = 0;
  for (const auto& p : uvs ? cage.uvs : cage.points) source[count++] = {Real(p.x), Real(p.y), Real(p.z)};
  Far::PrimvarRefinerReal<Real> primvars(*refiner);
  for (int level = 1; level <= refiner->GetMaxLevel(); level++) {
    const Far::TopologyLevel& parent = refiner->GetLevel(level - 1);
    Point<Real>* target = source + (uvs ? parent.GetNumFVarValues() : parent.GetNumVertices());
    if (uvs) primvars.InterpolateFaceVarying(level, source, target);
    else primvars.Interpolate(level, source, target);
    source = target;
  }
  return source;
}

// In processor time.
template <class Work> static double medianMs(Work work) {
  std::vector<double> times;
  for (int run = 0; run < 7; run++) {
    std::clock_t start = std::clock();
    work();
    times.push_back(1000.0 * (std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::sort(times.begin(), times.end());
  return times[3];
}

// In single precision, which is OpenSubdiv's default and its faster.
static void bench(const Cage& cage, int level) {
  std::vector<Point<float>> all;
  double scratch = medianMs([&] { interpolate(cage, refine(cage, level, false), all); });
  Refiner refiner = refine(cage, level, false);
  double byLevels = medianMs([&] { interpolate(cage, refiner, all); });
  Far::StencilTableFactory::Options options;
  options.generateOffsets = true, options.generateIntermediateLevels = false;
  std::unique_ptr<const Far::StencilTable> table(Far::StencilTableFactory::Create(*refiner, options));
  std::vector<float> out(3 * size_t(table->GetNumStencils()));
  Osd::BufferDescriptor xyz(0, 3, 3);
  double byStencils = medianMs([&] {
    Osd::CpuEvaluator::EvalStencils(&all[0].x, xyz, out.data(), xyz, table->GetSizes().data(), table->GetOffsets().data(),
                                    table->GetControlIndices().data(), table->GetWeights().data(), 0, table->GetNumStencils());
  });
  std::printf("{\"scratch\":%f,\"byLevels\":%f,\"byStencils\":%f}\n", scratch, byLevels, byStencils);
}

// One line per face that is no hole: x, y, z, u and v at each of its corners.
static void printFaces(const Cage& cage, int level, bool limit) {
  Refiner refiner = refine(cage, level, true);
  const Far::TopologyLevel& last = refiner->GetLevel(level);
  std::vector<Point<double>> allPoints, allUvs, onLimit(last.GetNumVertices());
  Point<double>* points = interpolate(cage, refiner, allPoints);
  Point<double>* uvs = cage.uvs.empty() ? nullptr : interpolate(cage, refiner, allUvs, true);
  if (limit) {
    Point<double>* target = onLimit.data();
    Far::PrimvarRefinerReal<double>(*refiner).Limit(points, target);
    points = target;
  }
  for (int face = 0; face < last.GetNumFaces(); face++) {
    if (last.IsFaceHole(face)) continue;
    for (int i = 0; i < last.GetFaceVertices(face).size(); i++) {
      const Point<double>& p = points[last.GetFaceVertices(face)[i]];
      Point<double> uv = uvs ? uvs[last.GetFaceFVarValues(face)[i]] : Point<double>{0, 0, 0};
      std::printf("%.17g %.17g %.17g %.17g %.17g ", p.x, p.y, p.z, uv.x, uv.y);
    }
    std::printf("\n");
  }
}

int main(int argc, char** argv) {
  if (argc != 5) return std::fputs("usage: refine|limit|bench CAGE.obj catmull-clark|loop LEVEL\n", stderr), 2;
  std::string verb = argv[1];
  Cage cage = readCage(argv[2], argv[3]);
  if (verb == "bench") bench(cage, std::stoi(argv[4]));
  else printFaces(cage, std::stoi(argv[4]), verb == "limit");
}
