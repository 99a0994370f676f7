// The public library. Whatever is exported here must keep working in later releases; see docs/library.md.

export { checkGeometry } from './check/check-geometry';
export type { CheckOptions, CheckResult, Fault, FaultKind } from './check/types';
export { addObject, createDocument } from './document/create';
export type { Geometry, Material, ModelDocument, SceneObject, Units } from './document/types';
export { readModel, type ModelFile, type ReadResult } from './formats/read-model';
export type { MeshedScene, NamedBytes, ReadOptions, Written } from './formats/types';
export { writeMeshes, writeModel, type WriteOptions } from './formats/write-model';
export { ModelError } from './errors/model-error';
export type { Vec3 } from './math/vec3';
export { checkMesh, type MeshCheck } from './mesh/check';
export type { MeshOptions, TriangleMesh } from './mesh/types';
export { meshDocument } from './service/mesh-document';
export { curveDomain, curvePoint } from './spline/curve/evaluate';
export { surfaceDomain, surfacePoint } from './spline/surface/evaluate';
export type { NurbsCurve, NurbsSurface } from './spline/types';
