import { shellGeometry } from '../../document/shell-geometry';
import type { CurveGeometry, NurbsGeometry, SceneObject } from '../../document/types';
import { bodyOf } from '../../steps/body-of';
import type { Plane } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import { boundaryCurves } from '../../shell/face';
import { measureFaces } from '../../shell/measure';
import type { Shell } from '../../shell/types';
import type { Body } from '../../solid/body';
import { blendEdges, type BlendOptions } from '../../solid/operations/blend';
import { booleanOf, type BooleanOperation } from '../../solid/operations/boolean';
import { hollowBody } from '../../solid/operations/hollow';
import { intersectionCurves, planeAcross, sectionCurves } from '../../solid/operations/section';
import { splitBody, type SplitOptions } from '../../solid/operations/split';
import { thickenBody, type ThickenOptions } from '../../solid/operations/thicken';
import { parameterAt } from '../../spline/basis';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { nurbsDefinition } from '../../spline/forms/to-nurbs';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { limitOf } from '../../subdivision/limit/cage-limit';
import type { RequestContext } from '../context';

/** Off the round fractions where other edges end. A picked curve can be several edges, where faces meet it in a T. */
const PICKS_ALONG_CURVE = Array.from({ length: 13 }, (_, i) => (i + 0.4813) / 13);

const bodiesOf = (objects: SceneObject[]): Body[] => objects.map((object) => bodyOf(object));

const asCurve = (curve: NurbsCurve): CurveGeometry => ({ kind: 'curve', curve: nurbsDefinition(curve) });

/** An edge is two vertices of a cage, or else a face and one of its boundary curves. */
function pointsOnEdge(object: SceneObject, { faces }: Shell, [first, second]: [number, number]): Vec3[] {
  if (object.kind === 'cage')
    return limitOf(object)
      .edgeJets(first, second)
      .map((jetAt) => jetAt(0.4813).point);
  const curve = boundaryCurves(faces[first])[second];
  return PICKS_ALONG_CURVE.map((fraction) => {
    const [u, v] = curvePoint(curve, parameterAt(curveDomain(curve), fraction));
    return surfacePoint(faces[first].surface, u, v);
  });
}

export const solidHandlers = {
  async solidBoolean(
    { operation, targets, tools }: { operation: BooleanOperation; targets: SceneObject[]; tools: SceneObject[] },
    { progress }: RequestContext,
  ): Promise<NurbsGeometry[]> {
    return (await booleanOf(operation, bodiesOf(targets), bodiesOf(tools), progress)).map(shellGeometry);
  },

  /** Nothing if the tools miss the target. */
  async solidDifference(
    { target, tools }: { target: SceneObject; tools: SceneObject[] },
    { progress }: RequestContext,
  ): Promise<NurbsGeometry[] | undefined> {
    const body = bodyOf(target);
    const solids = await booleanOf('difference', [body], bodiesOf(tools), progress);
    const [before, after] = [body.faces, solids.flatMap(({ faces }) => faces)].map(
      (faces) => measureFaces(faces).volume,
    );
    const missed = Math.abs(after / Math.abs(before) - 1) < 1e-10;
    return missed ? undefined : solids.map(shellGeometry);
  },

  async solidSplit(
    { object, by, solid }: { object: SceneObject; by: SceneObject[] | Plane } & SplitOptions,
    { progress }: RequestContext,
  ): Promise<NurbsGeometry[]> {
    const body = bodyOf(object);
    const cutters = Array.isArray(by) ? bodiesOf(by) : [planeAcross([body], by)];
    return (await splitBody(body, cutters, { solid }, progress)).map(shellGeometry);
  },

  async solidIntersectionCurves(
    { objects }: { objects: SceneObject[] },
    { progress }: RequestContext,
  ): Promise<CurveGeometry[]> {
    return (await intersectionCurves(bodiesOf(objects), progress)).map(asCurve);
  },

  async solidSectionCurves(
    { objects, planes }: { objects: SceneObject[]; planes: Plane[] },
    { progress }: RequestContext,
  ): Promise<CurveGeometry[]> {
    return (await sectionCurves(bodiesOf(objects), planes, progress)).map(asCurve);
  },

  /** Without `edges`, every sharp edge. */
  async solidBlend(
    { object, edges, kind, size }: { object: SceneObject; edges?: [number, number][] } & Omit<BlendOptions, 'near'>,
    { progress }: RequestContext,
  ): Promise<NurbsGeometry> {
    const body = bodyOf(object);
    const near = edges?.flatMap((edge) => pointsOnEdge(object, body, edge));
    return shellGeometry(await blendEdges(body, { kind, size, near }, progress));
  },

  async solidHollow(
    { object, openings, thickness }: { object: SceneObject; openings: number[]; thickness: number },
    { progress }: RequestContext,
  ): Promise<NurbsGeometry[]> {
    // One NURBS face covers many faces of a cage, so its openings are cut before it is converted.
    const hollows =
      object.kind === 'cage' && openings.length > 0
        ? thickenBody(
            bodyOf({ ...object, holes: [...object.holes, ...openings] }),
            { thickness, side: 'back' },
            progress,
          )
        : hollowBody(bodyOf(object), { thickness, openings }, progress);
    return (await hollows).map(shellGeometry);
  },

  async solidThicken(
    { object, ...options }: { object: SceneObject } & Omit<ThickenOptions, 'onDeviation'>,
    { progress }: RequestContext,
  ): Promise<{ walls: NurbsGeometry[]; deviation?: number }> {
    let deviation: number | undefined;
    const onDeviation = (found: number): void => void (deviation = Math.max(found, deviation ?? 0));
    const walls = await thickenBody(bodyOf(object), { ...options, onDeviation }, progress);
    return { walls: walls.map(shellGeometry), deviation };
  },
};
