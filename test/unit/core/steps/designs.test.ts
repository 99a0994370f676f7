import { checkGeometry } from '@batten/core/check/check-geometry';
import { completeGeometry } from '@batten/core/document/with-topology';
import { recogniseSurface } from '@batten/core/solid/to-brep/recognise-surface';
import { describe, expect, it } from 'vitest';
import { doJob } from '../../../support/design-jobs';
import { box } from '../../../support/solids';
import { Model } from '../../../support/steps';

async function expectSound(kind, seed, job) {
  const { document, meshesClosed, growth } = await doJob(kind, seed, job);
  const [result] = Object.values(document.objects).filter(({ consumed }) => !consumed);
  expect(meshesClosed).toBe(true);
  expect(growth).toBeLessThanOrEqual(5);
  expect(checkGeometry(result, document).faults).toEqual([]);
  return result;
}

describe('jobs on product bodies', () => {
  it("rounds a slot whose corner lies just beside the border of two of the cage's faces", async () => {
    const { faces } = await expectSound('gamepad', 2, 'slot and fillet');
    // The four upright edges and the four of the floor.
    const rounds = faces
      .map(({ surface }) => recogniseSurface(surface).surface)
      .filter(({ type }) => type === 'cylinder');
    expect(rounds.map(({ radius }) => radius)).toEqual(new Array(8).fill(expect.closeTo(1, 6)));
  });

  it('hollows a drilled body whose wall crosses other seams than the bore does', async () => {
    const { topology } = await expectSound('handle', 1, 'drill and hollow');
    expect(Math.max(...topology.edges.map(({ tolerance }) => tolerance))).toBeLessThan(0.01);
  });

  it("keeps a bore a cylinder where its fillet's edge overshoots the seam", async () => {
    const { faces } = await expectSound('pebble', 12, 'drill and fillet');
    expect(faces.filter(({ surface }) => recogniseSurface(surface).surface.type === 'cylinder')).toHaveLength(1);
  });
});

it.each([
  ['fillet', 'radius'],
  ['chamfer', 'distance'],
])('a %s that is too large says what fits', async (step, option) => {
  const model = new Model();
  const id = model.add(completeGeometry(box([0, 0, 0], [10, 20, 30])));
  const refusal = await model.apply(step, [id], { [option]: 7 }).catch((error) => error);
  const size = Number(new RegExp(`A ${option} of ([\\d.]+) fits\\.$`).exec(refusal.message)[1]);
  // Two of them must fit across the narrowest side.
  expect(size).toBeGreaterThan(4.4);
  expect(size).toBeLessThanOrEqual(5);
  expect(refusal.places.length).toBeGreaterThan(0);
  await model.apply(step, [id], { [option]: size });
});
