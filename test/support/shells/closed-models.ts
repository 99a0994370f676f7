import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Face } from '@batten/core/shell/types';
import { arcCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import {
  bilinearSurface,
  coneSurface,
  cylinderSurface,
  sphereSurface,
  torusSurface,
} from '@batten/core/spline/surface/primitives';
import { subSurface } from '@batten/core/spline/surface/split';
import { polygonLoop, whole } from '../trimming';
import { box, flatFace, level, prism, revolved, ring, sides, wall } from './builders';

const { PI, SQRT2 } = Math;

/** Loose faces that close, with the measures that geometry gives them. */
export interface ClosedModel {
  faces: Face[];
  area: number;
  volume: number;
  euler: number;
}

const square = (size: number) =>
  sides([
    [0, 0],
    [size, 0],
    [size, size],
    [0, size],
  ]);

const quarterDisc = () => [
  lineCurve([0, 0, 0], [1, 0, 0]),
  arcCurve(WORLD_XY, 1, 0, PI / 2),
  lineCurve([0, 1, 0], [0, 0, 0]),
];

function sphereOctant(): Face[] {
  const planes = [
    WORLD_XY,
    planeFromNormal([0, 0, 0], [1, 0, 0], [0, 1, 0]),
    planeFromNormal([0, 0, 0], [0, 1, 0], [0, 0, 1]),
  ];
  const corners = [
    [0, 0.5],
    [0.25, 0.5],
    [0.25, 1],
    [0, 1],
  ];
  return [
    { surface: sphereSurface(WORLD_XY, 1), loops: [polygonLoop(corners)] },
    ...planes.map((plane) => flatFace([quarterDisc()], plane)),
  ];
}

/** The top is three strips and the front two, so long edges meet short ones and some overlap only in part. */
function tiledBox(): Face[] {
  const [bottom, top, front, ...rest] = box([3, 2, 1]);
  const strips = ({ surface }: Face, cuts: number[]) =>
    cuts.slice(1).map((end, i) => whole(subSurface(surface, [cuts[i], end], [0, 1])));
  return [bottom, ...strips(top, [0, 0.2, 0.7, 1]), ...strips(front, [0, 0.45, 1]), ...rest];
}

function fineArcPrism(count: number): ClosedModel {
  const step = PI / 50 / count;
  const arc = Array.from({ length: count + 1 }, (_, i): Vec3 => [Math.cos(i * step), Math.sin(i * step), 0]);
  const loop = [lineCurve([0, 0, 0], arc[0]), polylineCurve(arc), lineCurve(arc[count], [0, 0, 0])];
  const base = (count * Math.sin(step)) / 2;
  const perimeter = 2 + 2 * count * Math.sin(step / 2);
  return { faces: prism([loop], 0.5), area: 2 * base + 0.5 * perimeter, volume: 0.5 * base, euler: 2 };
}

/** Its top is z = 1 + xy over the unit square. */
function twistedBlock(): Face[] {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const low = corners.map(([x, y]): Vec3 => [x, y, 0]);
  const high = corners.map(([x, y]): Vec3 => [x, y, 1 + x * y]);
  const walls = low.map((_, i) => bilinearSurface(low[i], low[(i + 1) % 4], high[(i + 1) % 4], high[i]));
  return [
    bilinearSurface(low[0], low[1], low[2], low[3]),
    bilinearSurface(high[0], high[1], high[2], high[3]),
    ...walls,
  ].map(whole);
}
const TWISTED_TOP_AREA = 1 / Math.sqrt(3) + (2 / 3) * Math.log(2 + Math.sqrt(3)) - PI / 18;

const CRESCENT_AREA = 1;
const crescent = () => [
  arcCurve(WORLD_XY, 1, 0, PI),
  arcCurve({ ...WORLD_XY, origin: [0, -1, 0], yAxis: [0, -1, 0] }, SQRT2, (5 * PI) / 4, (7 * PI) / 4),
];

/** Between two unit circles and their common tangent: all three corners are cusps. */
const cusps = () => [
  lineCurve([-1, 0, 0], [1, 0, 0]),
  arcCurve({ ...WORLD_XY, origin: [1, 1, 0], xAxis: [0, -1, 0], yAxis: [-1, 0, 0] }, 1, 0, PI / 2),
  arcCurve({ ...WORLD_XY, origin: [-1, 1, 0], yAxis: [0, -1, 0] }, 1, 0, PI / 2),
];

export const CLOSED_MODELS: Record<string, ClosedModel> = {
  box: { faces: box([3, 2, 1]), area: 22, volume: 6, euler: 2 },
  'box with T-junctions': { faces: tiledBox(), area: 22, volume: 6, euler: 2 },
  sphere: { faces: [whole(sphereSurface(WORLD_XY, 1))], area: 4 * PI, volume: (4 * PI) / 3, euler: 2 },
  torus: { faces: [whole(torusSurface(WORLD_XY, 3, 1))], area: 12 * PI * PI, volume: 6 * PI * PI, euler: 0 },
  'cylinder whose caps start elsewhere': {
    faces: [
      whole(cylinderSurface(WORLD_XY, 1, 2)),
      flatFace([[ring(0, 0, 1, [3, 4, 0])]]),
      flatFace([[ring(0, 0, 1, [-1, 1, 0])]], level(2)),
    ],
    area: 6 * PI,
    volume: 2 * PI,
    euler: 2,
  },
  cone: {
    faces: [whole(coneSurface(WORLD_XY, 3, 4)), flatFace([[ring(0, 0, 3)]])],
    area: 24 * PI,
    volume: 12 * PI,
    euler: 2,
  },
  'eighth of a sphere': { faces: sphereOctant(), area: (5 * PI) / 4, volume: PI / 6, euler: 2 },
  'one face with kinks and two poles': {
    faces: [
      revolved(
        polylineCurve([
          [0, 0, 0],
          [3, 0, 0],
          [3, 0, 2],
          [0, 0, 6],
        ]),
      ),
    ],
    area: 36 * PI,
    volume: 30 * PI,
    euler: 2,
  },
  'wall with kinks': {
    faces: [
      flatFace([square(2)]),
      flatFace([square(2)], level(1)),
      wall(
        polylineCurve([
          [0, 0, 0],
          [2, 0, 0],
          [2, 2, 0],
          [0, 2, 0],
          [0, 0, 0],
        ]),
        1,
      ),
    ],
    area: 16,
    volume: 4,
    euler: 2,
  },
  'finely sampled arc': fineArcPrism(60),
  'twisted block': { faces: twistedBlock(), area: 6 + TWISTED_TOP_AREA, volume: 1.25, euler: 2 },
  crescent: {
    faces: prism([crescent()], 1),
    area: 2 * CRESCENT_AREA + PI + (PI * SQRT2) / 2,
    volume: CRESCENT_AREA,
    euler: 2,
  },
  cusps: { faces: prism([cusps()], 1), area: 6, volume: 2 - PI / 2, euler: 2 },
  'thin-walled tube': {
    faces: prism([[ring(0, 0, 1)], [ring(0, 0, 0.998, [5, 1, 0])]], 1),
    area: 2 * PI * (1 - 0.998 ** 2) + 2 * PI * 1.998,
    volume: PI * (1 - 0.998 ** 2),
    euler: 0,
  },
  'small hole beside a curved rim': {
    faces: prism([[ring(0, 0, 1)], [ring(0.995 * Math.cos(0.2), 0.995 * Math.sin(0.2), 0.003)]], 1),
    area: 2 * PI * (1 - 9e-6) + 2 * PI * 1.003,
    volume: PI * (1 - 9e-6),
    euler: 0,
  },
};
