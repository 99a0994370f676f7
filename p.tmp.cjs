const fs = require('fs');
const r = require('rhino3dm');
r().then((R) => {
  const o = (n) => R.File3dm.fromByteArray(fs.readFileSync('/work/shared/models/rhino/' + n));
  const m = o('v4_example_file.3dm');
  const T = m.objects();
  for (let i = 0; i < T.count; i++) {
    const g = T.get(i).geometry(),
      a = T.get(i).attributes();
    console.log(
      g.constructor.name,
      g instanceof R.Curve,
      a.name,
      a.mode.value,
      a.visible,
      a.activeSpace.value,
      a.colorSource.value,
      a.materialSource.value,
      a.materialIndex,
      a.getGroupList(),
      a.isInstanceDefinitionObject,
      a.layerIndex,
    );
    if (g instanceof R.Mesh) {
      console.log(
        g.vertices().toPoint3dArray().slice(0, 1),
        g.faces().get(0),
        g.normals().count,
        g.normals().get(0),
        g.textureCoordinates().count,
        g.textureCoordinates().count && g.textureCoordinates().get(0),
        g.vertexColors().count,
      );
      for (const k of ['normals', 'textureCoordinates', 'vertexColors'])
        console.log(Object.getOwnPropertyNames(Object.getPrototypeOf(g[k]())).join(' '));
    }
    if (g instanceof R.InstanceReference) console.log(g.xform.m03, g.xform.toFloatArray(true));
    if (g instanceof R.Brep) {
      const e = g.encode();
      console.log({ ...e, data: e.data.length });
      console.log(g.faces().get(0).underlyingSurface().getNurbsFormParameterFromSurfaceParameter(0.1, 0.1));
    }
  }
  const l = m.layers().get(0);
  console.log(
    l.color,
    l.fullPath,
    l.parentLayerId,
    l.index,
    l.renderMaterialIndex,
    m.materials().count,
    m.groups().count,
    m.settings().modelUnitSystem.value,
  );
  const M = new R.Material();
  console.log(M.shine, M.diffuseColor, M.physicallyBased().supported);
  const s = o('v7_rhino_logo_subd.3dm').objects().get(0).geometry();
  const f = s.faces().first();
  console.log(
    f.vertex(0).id,
    f.vertex(0).controlNetPoint,
    f.vertex(0).tag.value,
    f.edgeCount,
    s.edges().first().vertexId(0),
    s.vertices().first().surfacePoint,
    Object.getOwnPropertyNames(Object.getPrototypeOf(s.faces())),
  );
  console.log(
    Object.entries(R.UnitSystem)
      .map(([k, v]) => k + v.value)
      .join(' '),
    Object.getOwnPropertyNames(R.Group.prototype),
  );
});
