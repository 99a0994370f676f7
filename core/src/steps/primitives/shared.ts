import { nurbsGeometry } from '../../document/splines/set-shape';
import type { Anchor } from '../../shell/construct/primitives';
import type { Face } from '../../shell/types';
import { choice, direction, point } from '../options';
import type { Built } from '../step';

export const NO_INPUTS = { takes: 'objects', min: 0, max: 0 } as const;

/** Where a primitive stands. A change of size leaves this as it is. */
export const FRAME = {
  origin: point('Origin', [0, 0, 0]),
  normal: direction('Normal', [0, 0, 1]),
  xAxis: direction('X axis', [1, 0, 0]),
};

export const ANCHOR = choice<Anchor>('Grows from', 'frontLeft', {
  centre: 'Centre',
  frontLeft: 'Front left',
  frontRight: 'Front right',
  backLeft: 'Back left',
  backRight: 'Back right',
});

export const primitive = (faces: Face[]): Built => ({ parts: [nurbsGeometry(faces)] });
