import { list } from '@batten/core/formats/step/entity-writer';
import { describe, expect, it } from 'vitest';
import { read } from '../../../../support/model-files';
import { expectSolid } from '../../../../support/solids';
import { drum, StepText } from '../../../../support/step-text';

const { PI, SQRT1_2 } = Math;
const ORIGIN = [0, 0, 0];

/** Without a note, so Open CASCADE had no part in it. */
async function expectRead(build, volume: number, options = {}) {
  const step = new StepText();
  const { objects, notes } = await read(step.file([step.solid(...build(step))]), 'a.step');
  expect(notes).toEqual([]);
  expect(objects).toHaveLength(1);
  expectSolid(objects[0], volume, options);
  return objects[0];
}

const capVolume = (radius: number, height: number) => (PI * height ** 2 * (3 * radius - height)) / 3;

describe('faces that go round their surface', () => {
  it('gives a cylinder between two circles a seam, and faces their entity numbers', async () => {
    let stated;
    const { faces } = await expectRead((step) => (stated = drum(step)), 20 * PI);
    expect(faces.map(({ id }) => id)).toEqual(stated);
  });

  it.each([
    ['its own half', ORIGIN, [0, 0, -1]],
    ['the half beyond its apex', [0, 0, 8], [0, 0, 1]],
  ])('closes a cone at its apex, on %s', async (_, origin, axis) => {
    await expectRead((step) => {
      const ring = step.ring(3, 0, 1);
      const axes = step.axes(origin, axis);
      return [
        step.face(step.shape('CONICAL_SURFACE', axes, 3, Math.atan(3 / 4)), true, [ring]),
        step.disc(ring, 0, false),
      ];
    }, 12 * PI);
  });

  const axes = [
    ['round its axis', [0, 0, 1]],
    ['beside its poles', [1, 0, 0]],
    ['through a pole', [4, 0, 3]],
    ['just past a pole', [4.001, 0, 3]],
  ];
  it.each(axes)('takes the side of a sphere that a loop %s has on its left', async (_, axis) => {
    const dome = (upper: boolean) => (step) => {
      const ring = step.ring(4, 3, 2);
      const sphere = step.shape('SPHERICAL_SURFACE', step.axes(ORIGIN, axis), 5);
      return [step.face(sphere, true, [upper ? ring : `-${ring}`]), step.disc(ring, 3, !upper)];
    };
    await expectRead(dome(true), capVolume(5, 2));
    await expectRead(dome(false), capVolume(5, 8));
  });

  it('reads a sphere whose only loop is a vertex, and a torus with none', async () => {
    await expectRead((step) => {
      const bound = step.item('FACE_BOUND', step.item('VERTEX_LOOP', step.vertex([0, 0, 3])), '.T.');
      return [step.item('ADVANCED_FACE', list([bound]), step.shape('SPHERICAL_SURFACE', step.axes(ORIGIN), 3), '.T.')];
    }, 36 * PI);
    await expectRead(
      (step) => [step.face(step.shape('TOROIDAL_SURFACE', step.axes(ORIGIN), 5, 2), true)],
      40 * PI ** 2,
      { euler: 0 },
    );
  });

  it.each([
    ['an apple', 3],
    ['a lemon', -3],
  ])('takes %s from a revolved circle that crosses its axis, by the sense of its face', async (_, centre) => {
    // The integral of π (centre + √(25 - z²))² over the arc, which ends on the axis at z = ±4.
    const angle = Math.acos(-centre / 5);
    const volume = 2 * PI * (25 * centre * angle + (4 * (50 + centre ** 2)) / 3);
    await expectRead((step) => {
      const circle = step.shape('CIRCLE', step.axes([centre, 0, 0], [0, -1, 0]), 5);
      const axis = step.item('AXIS1_PLACEMENT', step.point(ORIGIN), step.direction([0, 0, 1]));
      const bound = step.item('FACE_BOUND', step.item('VERTEX_LOOP', step.vertex([0, 0, 4])), '.T.');
      return [step.item('ADVANCED_FACE', list([bound]), step.item('SURFACE_OF_REVOLUTION', circle, axis), '.T.')];
    }, volume);
  });

  it('reads a wedge of a sphere, whose edges end on both poles', async () => {
    await expectRead((step) => {
      const [south, north] = [step.vertex([0, 0, -3]), step.vertex([0, 0, 3])];
      const meridian = (x, y) =>
        step.edge(south, north, step.shape('CIRCLE', step.axes(ORIGIN, [y, -x, 0], [x, y, 0]), 3));
      const [first, second, axis] = [
        meridian(0, 1),
        meridian(1, 0),
        step.edge(south, north, step.line(ORIGIN, [0, 0, 1])),
      ];
      return [
        step.face(step.shape('SPHERICAL_SURFACE', step.axes(ORIGIN), 3), true, [second, `-${first}`]),
        step.face(step.plane(ORIGIN, [1, 0, 0]), true, [first, `-${axis}`]),
        step.face(step.plane(ORIGIN, [0, 1, 0]), true, [axis, `-${second}`]),
      ];
    }, 27 * PI);
  });

  // By Pappus: half a disc of radius 2, whose centroid is 8 / 3π from the tube's centre.
  it.each([1, -1])('tells the halves of a torus apart by the senses of two circles (%d)', async (side) => {
    await expectRead(
      (step) => {
        const rings = [step.ring(5, -2, 1), step.ring(5, 2, 4)];
        const [low, high] = side > 0 ? rings : rings.toReversed();
        return [
          step.face(step.shape('TOROIDAL_SURFACE', step.axes(ORIGIN), 5, 2), true, [low], [`-${high}`]),
          step.face(step.shape('CYLINDRICAL_SURFACE', step.axes(ORIGIN), 5), side < 0, [`-${low}`], [high]),
        ];
      },
      4 * PI ** 2 * (5 + (side * 8) / (3 * PI)),
      { euler: 0 },
    );
  });

  it('continues a closed spline past its own seam', async () => {
    await expectRead((step) => {
      const corners = [
        [2, 0],
        [2, 2],
        [0, 2],
        [-2, 2],
        [-2, 0],
        [-2, -2],
        [0, -2],
        [2, -2],
        [2, 0],
      ];
      const tube = step.complex({
        B_SPLINE_SURFACE: [
          2,
          1,
          list(corners.map(([x, y]) => list([-1, 6].map((z) => step.point([x, y, z]))))),
          '.UNSPECIFIED.',
          '.T.',
          '.F.',
          '.F.',
        ],
        B_SPLINE_SURFACE_WITH_KNOTS: ['(3,2,2,2,3)', '(2,2)', '(0.,1.,2.,3.,4.)', '(0.,1.)', '.UNSPECIFIED.'],
        RATIONAL_B_SPLINE_SURFACE: [list(corners.map((_, i) => list([0, 0].map(() => (i % 2 ? SQRT1_2 : '1.')))))],
      });
      const ends = [-1, 1].map((side) => [0, 5].map((z) => step.vertex([0, 2 * side, z])));
      const arcs = [0, 1].map((k) =>
        step.edge(ends[0][k], ends[1][k], step.shape('CIRCLE', step.axes([0, 0, 5 * k]), 2)),
      );
      const chords = [0, 1].map((k) => step.edge(ends[0][k], ends[1][k], step.line([0, 0, 5 * k], [0, 1, 5 * k])));
      const sides = [-2, 2].map((y, i) => step.edge(ends[i][0], ends[i][1], step.line([0, y, 0], [0, y, 1])));
      return [
        step.face(tube, true, [arcs[0], sides[1], `-${arcs[1]}`, `-${sides[0]}`]),
        step.face(step.plane(ORIGIN, [-1, 0, 0]), true, [sides[0], chords[1], `-${sides[1]}`, `-${chords[0]}`]),
        step.face(step.plane(ORIGIN), false, [chords[0], `-${arcs[0]}`]),
        step.face(step.plane([0, 0, 5]), true, [arcs[1], `-${chords[1]}`]),
      ];
    }, 10 * PI);
  });

  it('revolves a line that crosses its axis, and extrudes an ellipse', async () => {
    await expectRead((step) => {
      const ring = step.ring(3, 0, 1);
      const axis = step.item('AXIS1_PLACEMENT', step.point(ORIGIN), step.direction([0, 0, 1]));
      const cone = step.item('SURFACE_OF_REVOLUTION', step.line([3, 0, 0], [0, 0, 4]), axis);
      return [step.face(cone, true, [ring]), step.disc(ring, 0, false)];
    }, 12 * PI);
    await expectRead((step) => {
      const ellipse = (z) => step.shape('ELLIPSE', step.axes([0, 0, z]), 3, 2);
      const [bottom, top] = [0, 5].map((z) => {
        const vertex = step.vertex([0, 2, z]);
        return step.edge(vertex, vertex, ellipse(z));
      });
      const wall = step.item(
        'SURFACE_OF_LINEAR_EXTRUSION',
        ellipse(9),
        step.item('VECTOR', step.direction([0, 0, 1]), '1.'),
      );
      return [step.face(wall, true, [bottom], [`-${top}`]), step.disc(bottom, 0, false), step.disc(top, 5, true)];
    }, 30 * PI);
  });
});

describe('faults of writers', () => {
  const wallOf = (step, sense, bottom, top) =>
    step.face(step.shape('CYLINDRICAL_SURFACE', step.axes(ORIGIN), 2), sense, [bottom], [top]);

  it('joins a solid whose faces share no edges', async () => {
    await expectRead(
      (step) => [
        wallOf(step, true, step.ring(2, 0), `-${step.ring(2, 5)}`),
        step.disc(step.ring(2, 0, 1), 0, false),
        step.disc(step.ring(2, 5), 5, true),
      ],
      20 * PI,
    );
  });

  it('turns a face whose sense contradicts its loops, and a solid that is inside out', async () => {
    await expectRead((step) => {
      const [bottom, top] = [step.ring(2, 0), step.ring(2, 5)];
      return [wallOf(step, false, bottom, `-${top}`), step.disc(bottom, 0, false), step.disc(top, 5, true)];
    }, 20 * PI);
    await expectRead((step) => {
      const [bottom, top] = [step.ring(2, 0), step.ring(2, 5)];
      return [wallOf(step, false, `-${bottom}`, top), step.disc(bottom, 0, true), step.disc(top, 5, false)];
    }, 20 * PI);
  });

  it('leaves out a face without area, and joins its neighbours', async () => {
    const step = new StepText();
    const [bottom, top, again] = [step.ring(2, 0), step.ring(2, 5), step.ring(2, 5, 1)];
    const chamfer = step.face(
      step.shape('CONICAL_SURFACE', step.axes([0, 0, 5], [0, 0, -1]), 2, 0.5),
      true,
      [top],
      [`-${again}`],
    );
    const solid = step.solid(
      wallOf(step, true, bottom, `-${top}`),
      chamfer,
      step.disc(bottom, 0, false),
      step.disc(again, 5, true),
    );
    const { objects, notes } = await read(step.file([solid]), 'a.step');
    expect(notes).toMatchObject([{ message: 'A face without area was left out.' }]);
    expect(objects[0].faces).toHaveLength(3);
    expectSolid(objects, 20 * PI);
  });

  it.each([1e-4, -1e-4])('takes all of a closed spline whose vertex lies %d beside its ends', async (offset) => {
    await expectRead(
      (step) => {
        const corners = [
          [2, offset / 9],
          [2, 2],
          [0, 2],
          [-2, 2],
          [-2, 0],
          [-2, -2],
          [0, -2],
          [2, -2],
          [2, 0],
        ];
        const circle = step.complex({
          B_SPLINE_CURVE: [2, list(corners.map(([x, y]) => step.point([x, y, 0]))), '.UNSPECIFIED.', '.T.', '.F.'],
          B_SPLINE_CURVE_WITH_KNOTS: ['(3,2,2,2,3)', '(0.,1.,2.,3.,4.)', '.UNSPECIFIED.'],
          RATIONAL_B_SPLINE_CURVE: [list(corners.map((_, i) => (i % 2 ? SQRT1_2 : '1.')))],
        });
        const vertex = step.vertex([2, offset, 0]);
        const [bottom, top] = [step.edge(vertex, vertex, circle), step.ring(2, 5)];
        return [wallOf(step, true, bottom, `-${top}`), step.disc(bottom, 0, false), step.disc(top, 5, true)];
      },
      20 * PI,
      { digits: 4 },
    );
  });

  it('closes a revolved face at a pole that its profile just misses', async () => {
    await expectRead(
      (step) => {
        const ring = step.ring(3, 0);
        const points = [
          [0, 0, -4],
          [6, 0, -4],
          [3, 0, 0],
          [0.002, 0, 4],
        ].map((point) => step.point(point));
        const axis = step.item('AXIS1_PLACEMENT', step.point(ORIGIN), step.direction([0, 0, 1]));
        const cone = step.item('SURFACE_OF_REVOLUTION', step.item('POLYLINE', list(points)), axis);
        return [step.face(cone, true, [ring]), step.disc(ring, 0, false)];
      },
      ((4 * PI) / 3) * (9 + 3 * 0.002),
      { digits: 5 },
    );
  });

  it('says that a solid is open', async () => {
    const step = new StepText();
    const { notes } = await read(step.file([step.solid(...drum(step).slice(0, 2))]), 'a.step');
    expect(notes).toMatchObject([{ message: expect.stringContaining('A solid is not closed') }]);
  });

  it('raises the tolerance to cover a gap, in whatever unit the numbers are taken', async () => {
    const toleranceWith = async (gap: number, options = {}) => {
      const step = new StepText();
      const { document, notes } = await read(step.file([step.solid(...drum(step, gap))]), 'a.step', options);
      expect(notes).toHaveLength(gap > 0.01 ? 1 : 0);
      return document.tolerance;
    };
    expect(await toleranceWith(0.002)).toBe(0.01);
    for (const options of [{}, { units: 'in' }]) {
      const tolerance = await toleranceWith(0.02, options);
      expect(tolerance).toBeGreaterThan(0.02);
      expect(tolerance).toBeLessThan(0.04);
    }
  });
});

it('reads a solid of polygons', async () => {
  await expectRead((step) => {
    const corners = [ORIGIN, [1, 0, 0], [0, 2, 0], [0, 0, 3]];
    const points = corners.map((corner) => step.point(corner));
    const sides = [
      [
        [0, 2, 1],
        [0, 0, -1],
      ],
      [
        [0, 1, 3],
        [0, -1, 0],
      ],
      [
        [0, 3, 2],
        [-1, 0, 0],
      ],
      [
        [1, 2, 3],
        [6, 3, 2],
      ],
    ];
    return sides.map(([loop, normal]) => {
      const bound = step.item('FACE_BOUND', step.item('POLY_LOOP', list(loop.map((i) => points[i]))), '.T.');
      return step.item('FACE_SURFACE', list([bound]), step.plane(corners[loop[0]], normal), '.T.');
    });
  }, 1);
});
