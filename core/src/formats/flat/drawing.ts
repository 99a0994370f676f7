import { addObject, DEFAULT_LAYER, DEFAULT_MATERIAL, PLAIN_MATERIAL } from '../../document/create';
import { checkLimit, LIMITS } from '../../document/limits';
import { createNamer } from '../../document/organise/names';
import type { Group, Layer, ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import type { Affine } from '../../math/affine';
import { groupBy } from '../../math/group-by';
import { curveSize } from '../../spline/curve/evaluate';
import { nurbsDefinition } from '../../spline/forms/to-nurbs';
import type { NurbsCurve } from '../../spline/types';
import { sharedEntries } from '../shared-entries';
import type { ReadContext } from '../types';
import { placeCurve } from './outline';

/** Layers and groups are told apart by identity. */
export interface DrawnCurve {
  curve: NurbsCurve;
  placement: Affine;
  line: number;
  name?: string;
  layer?: Layer;
  group?: Group;
  color?: string;
  hidden?: boolean;
}

const MAX_COORDINATE = 1e15;

/** Black and white are a drawing's defaults, and each would vanish in one theme. */
const ownColor = (color?: string): string | undefined =>
  color === '#000000' || color === '#ffffff' ? undefined : color;

/** Collects the curves of a flat file. They are placed only at the end, so that a file past a limit is refused early. */
export class Drawing {
  curves: DrawnCurve[] = [];
  private visits = 0;
  private points = 0;

  /** Counts an element each time that it is placed, whether or not it draws anything. */
  visit(copies = 1): void {
    checkLimit((this.visits += copies), LIMITS.elements, 'elements, copies included');
  }

  add(drawn: DrawnCurve): void {
    checkLimit(this.curves.push(drawn), LIMITS.objects, 'objects');
    checkLimit((this.points += drawn.curve.points.length / 3), LIMITS.controlPoints, 'control points');
  }

  addTo(document: ModelDocument, { report, stem }: ReadContext): void {
    const placed = this.curves.flatMap((drawn) => {
      const curve = placeCurve(drawn.curve, drawn.placement);
      const isSound = curve.points.every((x) => Math.abs(x) < MAX_COORDINATE) && curve.knots.every(Number.isFinite);
      if (!isSound) report.skip('a curve', new ModelError('Its coordinates are too large.'), drawn.line);
      else if (curveSize(curve) === 0) report.note('Skipped curves of no length.', drawn.line);
      else return [{ ...drawn, curve, color: ownColor(drawn.color) }];
      return [];
    });
    const groups = groupBy(placed, ({ group }) => group);
    const groupOf = sharedEntries(document, document.groups, (group: Group) => group);
    const layerOf = sharedEntries(document, document.layers, ({ name }: Layer) => ({ name }));
    const materialOf = sharedEntries(document, document.materials, (color: string) => ({
      ...PLAIN_MATERIAL,
      name: color,
      color,
    }));
    const freeName = createNamer({});
    for (const [source, members] of groupBy(placed, ({ layer }) => layer)) {
      const layer =
        !source || (source.name === 'Default' && !source.hidden && !source.locked) ? DEFAULT_LAYER : layerOf(source);
      // Curves show in their layer's colour, so a layer takes the one that all its curves have.
      const common = members.every(({ color }) => color === members[0].color) ? members[0].color : undefined;
      const layerColor = ownColor(source?.color) ?? (source && common);
      Object.assign(
        document.layers[layer],
        layerColor && { color: layerColor },
        source?.hidden && { hidden: true },
        source?.locked && { locked: true },
      );
      for (const { curve, name, group, color, hidden } of members) {
        addObject(
          document,
          { kind: 'curve', curve: nurbsDefinition(curve) },
          {
            name: name ?? freeName(stem),
            layer,
            material: color && color !== layerColor ? materialOf(color) : DEFAULT_MATERIAL,
            ...(group && groups.get(group)?.[1] && { group: groupOf(group) }),
            ...(hidden && { hidden }),
          },
        );
      }
    }
  }
}
