import { mapCurve } from '../../shell/region/curve-arcs';
import type { BrepCurve, BrepEdge, BrepFace, BrepVertex, BrepCoedge } from '../../solid/brep/types';
import { facesByEdge } from '../../solid/brep/walk';
import { curveToSpline } from '../../solid/from-brep/curve-to-spline';
import { list, logical, type EntityWriter } from './entity-writer';
import { writeCurve, writeSurface } from './write-geometry';

/** The faces written so far that have a material of their own. */
export type PaintedFaces = [face: string, material: string][];

/** `name` is a STEP string. */
export function writeSolid(
  out: EntityWriter,
  name: string,
  [outer, ...voids]: BrepFace[][],
  painted: PaintedFaces,
): string {
  const shell = (faces: BrepFace[]): string => out.item('CLOSED_SHELL', writeFaces(out, faces, painted));
  if (voids.length === 0) return out.add('MANIFOLD_SOLID_BREP', name, shell(outer));
  // A void is written as the solid that would fill it, and then turned over.
  const filling = (faces: BrepFace[]): string => shell(faces.map((face) => ({ ...face, reversed: !face.reversed })));
  const turned = voids.map((faces) => out.item('ORIENTED_CLOSED_SHELL', '*', filling(faces), '.F.'));
  return out.add('BREP_WITH_VOIDS', name, shell(outer), list(turned));
}

export function writeOpenShell(out: EntityWriter, name: string, faces: BrepFace[], painted: PaintedFaces): string {
  return out.add('SHELL_BASED_SURFACE_MODEL', name, list([out.item('OPEN_SHELL', writeFaces(out, faces, painted))]));
}

function writeFaces(out: EntityWriter, faces: BrepFace[], painted: PaintedFaces): string {
  const users = facesByEdge(faces);
  const surfaceOf = (face: BrepFace): string => out.once(face, () => writeSurface(out, face.surface));
  const vertexOf = (vertex: BrepVertex): string =>
    out.once(vertex, () => out.item('VERTEX_POINT', out.point(vertex.point)));

  function writeEdge(edge: BrepEdge): string {
    if (!edge.curve) throw new Error('A pole is no edge in STEP.');
    const curve = writeCurve(out, edge.curve);
    const owners = users.get(edge) ?? [];
    // A reader that has to project edges onto their faces does it less exactly, and can get lost at a pole.
    const trims = [...new Set(owners)].flatMap((face) =>
      face.wires
        .flat()
        .filter((coedge) => coedge.edge === edge)
        .sort((a, b) => +a.reversed - +b.reversed)
        .flatMap(({ trim }) => (trim ? writeTrim(out, surfaceOf(face), inStepParameters(trim, face)) : [])),
    );
    const type = owners[0] === owners[1] ? 'SEAM_CURVE' : 'SURFACE_CURVE';
    const geometry = trims.length > 0 ? out.item(type, curve, list(trims), '.CURVE_3D.') : curve;
    return out.item('EDGE_CURVE', vertexOf(edge.start), vertexOf(edge.end), geometry, '.T.');
  }

  return list(
    faces.map((face) => {
      const bounds = face.wires.flatMap((wire, index) => {
        const uses = wire
          .filter(({ edge }) => edge.curve)
          .map(({ edge, reversed }) =>
            out.item(
              'ORIENTED_EDGE',
              '*',
              '*',
              out.once(edge, () => writeEdge(edge)),
              logical(!reversed),
            ),
          );
        const type = index === 0 && face.wires.length === 1 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND';
        return uses.length > 0 ? out.item(type, out.item('EDGE_LOOP', list(uses)), logical(!face.reversed)) : [];
      });
      const written = out.item('ADVANCED_FACE', list(bounds), surfaceOf(face), logical(!face.reversed));
      if (face.material) painted.push([written, face.material]);
      return written;
    }),
  );
}

/** On a cone, STEP measures v along the axis, and Open CASCADE along the slope. */
function inStepParameters({ curve, range }: NonNullable<BrepCoedge['trim']>, { surface }: BrepFace): BrepCurve {
  if (surface.type !== 'cone') return curve;
  const spline = mapCurve(curveToSpline(curve, range).spline, ([u, v]) => [u, v * Math.cos(surface.halfAngle)]);
  return { type: 'spline', spline };
}

function writeTrim(out: EntityWriter, surface: string, curve: BrepCurve): string {
  const context = out.once(writeTrim, () =>
    out.complex({
      GEOMETRIC_REPRESENTATION_CONTEXT: [2],
      PARAMETRIC_REPRESENTATION_CONTEXT: [],
      REPRESENTATION_CONTEXT: ["'2D SPACE'", "''"],
    }),
  );
  return out.item(
    'PCURVE',
    surface,
    out.item('DEFINITIONAL_REPRESENTATION', list([writeCurve(out, curve, 2)]), context),
  );
}
