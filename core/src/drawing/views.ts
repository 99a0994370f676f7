import { ModelError } from '../errors/model-error';
import { boxCenter, boxCorners, boxDiagonal, boxOfPoints, unionOfBoxes, type Box } from '../math/box';
import { planeFromNormal, worldToPlane } from '../math/plane';
import { subtract, type Vec3 } from '../math/vec3';
import { centredIn, Draft, formatLength, type Drawing, type Model, type Placement } from './draft';
import { hiddenLineView } from './hidden-lines';
import { layOut, PADDING, type Cell } from './layout';
import { projectMesh } from './mesh-edges';
import { VIEW_NAMES, VIEW_TITLES, type ViewName, type ViewOptions } from './options';

/** The model's axes that run to the right and up in each parallel view. */
const AXES = { top: [0, 1], front: [0, 2], right: [1, 2] };
/** From the model's centre to the eye, and how many diagonals away that is. */
const EYE_DIRECTION: Vec3 = [1, -1.4, 0.95];
const EYE_DISTANCE = 3;

function projectionOf(view: ViewName, bounds: Box): (point: Vec3) => Vec3 {
  const centre = boxCenter(bounds);
  if (view !== 'perspective') {
    const [x, y] = AXES[view];
    return (point) => {
      const offset = subtract(point, centre);
      return [offset[x], offset[y], view === 'front' ? -offset[1] : offset[3 - x - y]];
    };
  }
  const frame = planeFromNormal(centre, EYE_DIRECTION, [-EYE_DIRECTION[1], EYE_DIRECTION[0], 0]);
  const distance = EYE_DISTANCE * boxDiagonal(bounds);
  // Dividing the depth too keeps planes flat, so hiding works as in a parallel view.
  return (point) => {
    const [x, y, z] = worldToPlane(frame, point);
    const factor = distance / (distance - z);
    return [factor * x, factor * y, factor * z];
  };
}

/** First-angle projection is third-angle with the table turned half round. */
function cellOf(view: ViewName, views: ViewName[], size: Vec3, isFirstAngle: boolean): Cell {
  const hasTop = views.includes('top');
  const free = [hasTop || !views.includes('right') ? 1 : 2, hasTop ? 1 : 0];
  const [column, row] = { front: [0, 0], top: [0, 1], right: [1, 0], perspective: free }[view];
  const at: Cell['at'] = isFirstAngle ? [2 - column, 2 - row] : [column, row];
  return view === 'perspective' ? { at } : { at, size: [size[AXES[view][0]], size[AXES[view][1]]] };
}

function filling(room: Box, view: Box): Placement {
  const [have, need] = [subtract(room.max, room.min), subtract(view.max, view.min)];
  return centredIn(room, view, Math.min(...[0, 1].map((axis) => (have[axis] - 1.5 * PADDING) / need[axis])));
}

/** Hidden-line views in line with each other, with each overall dimension given once. */
export function drawModelViews({ meshes, bounds, tolerance, units, progress }: Model, options: ViewOptions): Drawing {
  const { views: asked = VIEW_NAMES, hiddenLines = false, tangentEdges = true, dimensions = true } = options;
  if (asked.length === 0 || asked.some((view) => !VIEW_NAMES.includes(view))) {
    throw new ModelError(`Choose at least one of the views ${VIEW_NAMES.join(', ')}.`);
  }
  const views = (['front', 'top', 'right', 'perspective'] as const).filter((view) => asked.includes(view));
  const [size, isFirstAngle] = [subtract(bounds.max, bounds.min), options.projection === 'first'];
  const layout = layOut([views.map((view) => cellOf(view, views, size, isFirstAngle))], units, options, 'A3');
  const draft = new Draft(layout);
  const unmeasured = new Set(dimensions ? [0, 1, 2].filter((axis) => size[axis] > tolerance) : []);

  views.forEach((view, index) => {
    progress?.(index / views.length, 'Drawing');
    const [project, room, isParallel] = [projectionOf(view, bounds), layout.rooms[index], view !== 'perspective'];
    const projected = meshes.map((mesh) => projectMesh(mesh, project));
    const box = isParallel
      ? boxOfPoints(boxCorners(bounds).flatMap(project))
      : unionOfBoxes(projected.map(({ positions }) => boxOfPoints(positions)));
    const place = isParallel ? centredIn(room, box, layout.factor) : filling(room, box);
    const lines = hiddenLineView(projected, tolerance, { hidden: hiddenLines && isParallel, tangent: tangentEdges });
    draft.curves('Visible', lines.visible, place);
    draft.curves('Tangent edges', lines.tangent, place);
    draft.curves('Hidden', lines.hidden, place);

    const [min, max] = [place(box.min), place(box.max)];
    const text = isParallel ? VIEW_TITLES[view] : 'Perspective, not to scale';
    draft.label('Labels', { text, at: [(min[0] + max[0]) / 2, max[1] + 6, 0], height: 3, anchor: 'middle' });
    if (view === 'perspective') return;
    const [x, y] = AXES[view];
    if (unmeasured.delete(x)) draft.dimension(min, [max[0], min[1], 0], [0, -1, 0], formatLength(size[x], tolerance));
    if (unmeasured.delete(y)) draft.dimension(min, [min[0], max[1], 0], [-1, 0, 0], formatLength(size[y], tolerance));
  });
  const facts: [string, string][] = [
    ['Units', units],
    ['Projection', isFirstAngle ? 'First angle' : 'Third angle'],
  ];
  return draft.finish(
    options.title ?? '',
    facts,
    views.some((view) => view !== 'perspective'),
  );
}
