import type { ToolName } from '@batten/core/document/construction/tools';
import { choiceOption, numberOption, toggleOption, type Options } from '../framework/options';

const cap = toggleOption({ label: 'Cap', initial: false });

/** What can be set while a surface is made from curves, and changed afterwards. */
export const CONSTRUCTION_OPTIONS = {
  extrude: {
    distance: numberOption({ label: 'Distance', initial: 10, unit: 'length' }),
    bothSides: toggleOption({ label: 'Both sides', initial: false }),
    cap: { ...cap, initial: true },
  },
  revolve: { angle: numberOption({ label: 'Angle', initial: 360, min: -360, max: 360, unit: 'angle' }), cap },
  ruled: { cap },
  loft: {
    style: choiceOption({ label: 'Style', initial: 'smooth', choices: { smooth: 'Smooth', straight: 'Straight' } }),
    closed: toggleOption({ label: 'Closed', initial: false }),
    cap,
  },
  sweep: {
    twist: numberOption({ label: 'Twist', initial: 0, min: -36_000, max: 36_000, unit: 'angle' }),
    endScale: numberOption({ label: 'End scale', initial: 1, min: 0.001 }),
    orientation: choiceOption({
      label: 'Profile',
      initial: 'follow',
      choices: { follow: 'Follows the rail', upright: 'Stays upright', parallel: 'Stays parallel' },
    }),
    cap,
  },
  sweepTwoRails: { keepHeight: toggleOption({ label: 'Keep height', initial: false }), cap },
  patch: {},
  network: {},
  planar: {},
} satisfies Record<ToolName, Options>;
