import { readFileSync } from 'node:fs';
import { geometryOf } from '@batten/core/document/object-state';
import { completeGeometry } from '@batten/core/document/with-topology';
import { expect, it } from 'vitest';
import { read } from '../../../support/model-files';
import { box, rod } from '../../../support/solids';
import { Model } from '../../../support/steps';

const cageIn = async (name) => geometryOf((await read(readFileSync(`test/fixtures/steps/${name}.obj`))).objects[0]);

it.each([
  ['a drill and fillets on all edges', rod([-6, 2, -20], 6, 90), 'fillet', { radius: 1.5 }, []],
  ['a slot and a fillet on one edge', box([-18, -3, 24], [24, 10, 46]), 'fillet', { radius: 1 }, [[-6, 9, 45]]],
  ['a halving and an open hollow', box([-120, -120, -30], [240, 240, 47]), 'hollow', { thickness: 2 }, [[-6, 2, 17]]],
] as const)(
  'after %s, a reshaped cage gives what the same job gives on it',
  async (_, cutter, step, options, at) => {
    async function job(cage) {
      const model = new Model();
      const [id, tool] = [cage, completeGeometry(cutter)].map((shape) => model.add(shape));
      await model.apply('difference', [id, tool]);
      const [source] = model.step(id).inputs;
      await model.applyAt(step, [id], options, ...at);
      const faceIds = () =>
        model
          .get(id)
          .faces.map((face) => face.id)
          .sort();
      return { model, source, faceIds, volume: () => model.measure(id).volume };
    }
    const reshaped = await cageIn('pebble-reshaped');
    const [live, direct] = [await job(await cageIn('pebble')), await job(reshaped)];
    expect(live.volume() / direct.volume()).toBeLessThan(0.9);
    await live.model.replace(live.source, reshaped);
    expect(live.volume() / direct.volume()).toBeCloseTo(1, 6);
    expect(live.faceIds()).toEqual(direct.faceIds());
  },
  120_000,
);
