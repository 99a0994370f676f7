import { cageGeometry } from '../../../document/cage-geometry';
import { shellGeometry } from '../../../document/shell-geometry';
import type { Geometry } from '../../../document/types';
import { ModelError } from '../../../errors/model-error';
import { isOpenEdge } from '../../../shell/topology';
import { nurbsDefinition } from '../../../spline/forms/to-nurbs';
import { cageObject, wantsCages } from '../../cage-object';
import { isSkippable, quote } from '../../report';
import type { ReadContext } from '../../types';
import { consume, type Brep, type Rhino, type RhinoGeometry } from '../api';
import { readBrep } from './read-brep';
import { readMesh } from './read-mesh';
import { readSubD } from './read-subd';
import { readCurve } from './splines';

/** What Batten has no kind for, by the name of its class. */
const OTHER_KINDS: [RegExp, string][] = [
  [/^PointCloud/, 'point clouds'],
  [/^Point/, 'points'],
  [/^Text|^Leader/, 'text'],
  [/^Dim|^Annotation|^Centermark/, 'dimensions'],
  [/^Hatch/, 'hatches'],
  [/^Light/, 'lights'],
];

export interface Shape {
  geometry: Geometry;
  /** Rhino's word for it, which names an object that has no name. */
  noun: string;
}

/** Nothing if it is skipped, which the report then says. */
export function readShape(rhino: Rhino, source: RhinoGeometry, name: string, context: ReadContext): Shape | undefined {
  const { report, options } = context;
  const subject = (noun: string): string => (name ? `the ${noun} ${quote(name)}` : `a ${noun}`);
  function attempt(noun: string, read: () => Geometry): Shape | undefined {
    try {
      return { geometry: read(), noun: noun[0].toUpperCase() + noun.slice(1) };
    } catch (error) {
      if (!isSkippable(error)) throw error;
      report.skip(subject(noun), error);
      return undefined;
    }
  }
  function faces(brep: Brep): Geometry {
    const shell = readBrep(rhino, brep, (error) => report.skip(`a face of ${subject('surface')}`, error));
    if (shell.faces.length === 0) throw new ModelError('It has no face that could be read.');
    if (brep.isSolid && shell.topology?.edges.some(isOpenEdge))
      report.note(`Some faces of ${subject('solid')} are missing or do not meet, so it is not closed.`);
    return shellGeometry(shell);
  }
  function converted(brep: Brep | null): Geometry {
    if (!brep) throw new ModelError('Its geometry is damaged.');
    return consume(brep, faces);
  }

  function unused(kind: string): undefined {
    report.note(`Skipped ${kind}, which Batten does not import.`);
    return undefined;
  }

  // To openNURBS a clipping plane is a surface.
  if (source.objectType === rhino.ObjectType.ClipPlane) return unused('clipping planes');
  if (source instanceof rhino.Brep) {
    const shape = attempt('surface', () => faces(source));
    return shape?.geometry.kind === 'nurbs' && shape.geometry.faces.length > 1
      ? { ...shape, noun: 'Polysurface' }
      : shape;
  }
  if (source instanceof rhino.Extrusion) return attempt('polysurface', () => converted(source.toBrep(true)));
  if (source instanceof rhino.Surface) return attempt('surface', () => converted(rhino.Brep.createFromSurface(source)));
  if (source instanceof rhino.Curve)
    return attempt('curve', () => ({ kind: 'curve', curve: nurbsDefinition(readCurve(source)) }));
  if (source instanceof rhino.SubD) {
    return attempt('SubD', () => {
      const cage = readSubD(source);
      return cageGeometry({ ...cage, scheme: options.scheme ?? cage.scheme });
    });
  }
  if (source instanceof rhino.Mesh) {
    return attempt('mesh', () => {
      const mesh = readMesh(source);
      return wantsCages(options) ? cageObject(mesh, {}, options) : mesh;
    });
  }
  const [, kind = 'objects of an unknown kind'] =
    OTHER_KINDS.find(([name]) => name.test(source.constructor.name)) ?? [];
  return unused(kind);
}
