// The public library. Whatever is exported here must keep working in later releases; see docs/library.md.

export { checkGeometry } from './check/check-geometry';
export type { CheckOptions, CheckResult, Fault, FaultKind } from './check/types';
export { addObject, createDocument } from './document/create';
export type { StepDescription } from './document/construction/description';
export type { Geometry, Id, Layer, Material, ModelDocument, SceneObject, Units } from './document/types';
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
export { addLayer, addMaterial, finishedObjects, setProperties } from './library/organise';
export {
  makeArc,
  makeCage,
  makeCircle,
  makeCurve,
  makePlane,
  type CageOptions,
  type CurveOptions,
} from './library/shapes';
export type { Plane } from './math/plane';
export { bake, describeSteps, setStepOptions, stepsOf, type LiveStep } from './steps/editing/live-steps';
export { findSource, replaceSource } from './steps/editing/sources';
export { applyStep, rebuild, type Applied, type ApplyOptions, type RebuildOptions } from './steps/evaluate';
export type { OptionsOf, StepName } from './steps/registry';
export { hydrostatics, type HydrostaticsOptions, type HydrostaticsReport } from './service/inspect/hydrostatics';
export { unroll, type Unrolled, type UnrolledPanel, type UnrollOptions } from './service/inspect/unroll';
export type { Sheet } from './formats/flat/sheet';
export { writeSheet } from './formats/write-sheet';
export type { Drawing } from './drawing/draft';
export type { LinesPlanOptions, ViewOptions } from './drawing/options';
export { drawLinesPlan, drawViews } from './service/draw-document';
export { hydrostaticsCsv } from './formats/csv/write-hydrostatics';
