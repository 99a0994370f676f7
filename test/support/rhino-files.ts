import rhino3dm from 'rhino3dm';

/** An instance of its own, which shares nothing with the product's. */
export const rhino = await rhino3dm({ print() {}, printErr() {} });

export const listOf = (table) => Array.from({ length: table.count }, (_, i) => table.get(i));
export const attributes = (fields = {}) => Object.assign(new rhino.ObjectAttributes(), fields);
export const rhinoBox = (x = 1, y = 2, z = 3) =>
  rhino.Brep.createFromBoundingBox(new rhino.BoundingBox(0, 0, 0, x, y, z));
export const geometriesIn = (bytes: Uint8Array) =>
  listOf(rhino.File3dm.fromByteArray(bytes).objects()).map((object) => object.geometry());

/** A file that rhino3dm writes, with what `fill` returns or adds. */
export function rhinoFile(fill: (file) => unknown[] | void, version = 8, units = 'Millimeters'): Uint8Array {
  const file = new rhino.File3dm();
  file.settings().modelUnitSystem = rhino.UnitSystem[units];
  for (const geometry of fill(file) ?? []) file.objects().add(geometry, attributes());
  return file.toByteArrayOptions(Object.assign(new rhino.File3dmWriteOptions(), { version }));
}

/** Returns its id. */
export function addBlock(file, name: string, members, own = members.map(() => attributes())): string {
  const blocks = file.instanceDefinitions();
  return blocks.get(blocks.add(name, '', '', '', [0, 0, 0], members, own)).id;
}

/** `matrix` has entries such as m03. */
export const instanceOf = (block: string, matrix = {}) =>
  new rhino.InstanceReference(block, Object.assign(rhino.Transform.identity(), matrix));

export function rhinoMesh() {
  const mesh = new rhino.Mesh();
  const corners = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  [
    [0, 2, 1],
    [0, 1, 3],
    [1, 2, 3],
    [2, 0, 3],
  ].forEach((face, i) => {
    for (const corner of face) mesh.vertices().add(...corners[corner]);
    mesh.faces().addTriFace(3 * i, 3 * i + 1, 3 * i + 2);
  });
  return mesh;
}

/** A little of everything. */
export const mixedRhinoFile = () =>
  rhinoFile((file) => [
    new rhino.Cylinder(new rhino.Circle(1), 2).toBrep(true, true),
    new rhino.Circle(3).toNurbsCurve(),
    rhinoMesh(),
    instanceOf(addBlock(file, 'Block', [rhinoBox()]), { m03: 5 }),
  ]);
