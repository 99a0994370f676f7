import { Material } from '@babylonjs/core/Materials/material';
import { Mesh } from '@babylonjs/core/Meshes/mesh';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData';
import { addObject, createDocument } from '@batten/core/document/create';
import { WORLD_XY } from '@batten/core/math/plane';
import { pointAt } from '@batten/core/math/vec3';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { pointItem } from '../../../renderer/editor/selection/items';
import { median } from '../harness/measure';
import { pause, pointerIn } from './pointer';
import { torus } from './torus';
import '@babylonjs/core/Culling/ray';

const RUNS = 120;
const WARM_UPS = 60;

/** The clock ticks in tenths of a millisecond, so this is the median over means of ten. */
function typical(times: number[]) {
  const kept = times.slice(WARM_UPS);
  return median(
    Array.from({ length: kept.length / 10 }, (_, i) => kept.slice(10 * i, 10 * i + 10).reduce((a, b) => a + b) / 10),
  );
}

/** Each runs in the page. Frames are held back meanwhile, and `frameMs` times them apart. */
export function measurements(editor, stage) {
  const { send, onScreen, grip } = pointerIn(editor);
  stage.invalidate = () => {};

  const idle = async () => {
    do await pause(20);
    while (editor.scheduler.busy());
  };
  const buffersUpdated = () =>
    new Promise<void>((resolve) => {
      const stop = editor.displays.changed.on(() => {
        stop();
        // After the effects that this change sets off.
        queueMicrotask(resolve);
      });
    });

  async function load(geometries) {
    const model = createDocument();
    const ids = geometries.map((geometry, i) => addObject(model, geometry, { name: `Object ${i}` }));
    editor.store.load(model);
    await idle();
    return ids;
  }

  async function timeEach(work, between = async () => {}) {
    const times = [];
    for (let run = 0; run < WARM_UPS + RUNS; run++) {
      await between();
      const start = performance.now();
      await work(run);
      times.push(performance.now() - start);
    }
    return typical(times);
  }

  function frameMs() {
    const gl = stage.scene.getEngine().getRenderingCanvas().getContext('webgl2');
    const timeFrame = () => {
      const start = performance.now();
      stage.draw();
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      return performance.now() - start;
    };
    return median([timeFrame(), timeFrame(), timeFrame()]);
  }

  return {
    async dragVertex(faces) {
      const cage = { kind: 'cage', ...torus(faces), level: 2, display: 'limit' };
      const [id] = await load([cage]);
      editor.selection.setMode('point');
      editor.selection.set([pointItem(id, 0)]);
      const { x, y } = onScreen(pointAt(cage.points, 0));
      grip({ x, y });
      const drag = await timeEach((run) => {
        const updated = buffersUpdated();
        send('pointermove', { x, y: y - 10 - (run % 20) });
        return updated;
      }, pause);
      send('pointerup', { x, y });
      await idle();
      return { drag, frame: frameMs() };
    },

    async hover() {
      const { points, faceSizes, corners } = torus(500_000);
      await load([{ kind: 'mesh', points, faceSizes, corners }]);
      editor.selection.setMode('face');
      const place = (run) => onScreen([60 * Math.cos(run), 60 * Math.sin(run), 25]);
      let hits = 0;
      const ours = await timeEach((run) => {
        send('pointermove', place(run));
        hits += Number(editor.selection.hovered() !== undefined);
      });
      const frame = frameMs();

      const whole = new Mesh('whole', stage.scene);
      // Without a material, Babylon.js tests only the bounding box.
      whole.material = new Material('plain', stage.scene);
      const indices = faceSizes.flatMap((_, face) => [0, 1, 2, 0, 2, 3].map((k) => corners[4 * face + k]));
      Object.assign(new VertexData(), { positions: points, indices }).applyToMesh(whole);
      const pick = (run) => {
        const start = performance.now();
        hits += Number(
          stage.scene.pick(place(run).x, place(run).y, (mesh) => mesh === whole, false, stage.scene.activeCameras[0])
            .hit,
        );
        return performance.now() - start;
      };
      const babylon = median([0, 1, 2, 3, 4].map(pick));
      whole.dispose();
      if (hits !== WARM_UPS + RUNS + 5) throw new Error('A pick missed the model.');
      return { ours, babylon, frame };
    },

    async amongObjects(count) {
      const columns = Math.ceil(Math.sqrt(count));
      const corner = (i) => [20 * (i % columns), 20 * Math.floor(i / columns), 0];
      const cube = (i) => ({
        kind: 'cage',
        ...boxCage([12, 12, 12], [1, 1, 1], { ...WORLD_XY, origin: corner(i) }),
        level: 1,
        display: 'cage',
      });
      const ids = await load(Array.from({ length: count }, (_, i) => cube(i)));
      editor.views.frame([
        [0, 0, 0],
        [60, 60, 12],
        [60, 0, 0],
        [0, 60, 0],
      ]);
      await idle();
      const top = (i) => onScreen([corner(i)[0] + 6, corner(i)[1] + 6, 12]);

      const select = await timeEach((run) => {
        send('pointerdown', top(run % 2));
        send('pointerup', top(run % 2));
        if (editor.selection.items()[0].id !== ids[run % 2]) throw new Error('A click missed its object.');
      }, pause);
      const move = await timeEach((run) => {
        const updated = buffersUpdated();
        const to = { x: top(1).x, y: top(1).y + (run % 2 ? 8 : -8) };
        // Beside the last click, or it would be the second half of a double click.
        grip({ x: to.x + 5, y: top(1).y });
        send('pointermove', to);
        send('pointerup', to);
        return updated;
      }, pause);
      return { select, move, frame: frameMs() };
    },
  };
}
