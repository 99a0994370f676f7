// Blender's way into Move, Rotate and Scale: `G X 10`, `R Z 45`, `S 2`.

import { ModelError } from '@batten/core/errors/model-error';
import { transformPoint } from '@batten/core/math/affine';
import { addScaled, type Vec3 } from '@batten/core/math/vec3';
import { selectionFrame } from '../../editor/transform/selection-frame';
import type { SelectionTransform } from '../../editor/transform/selection-transform';
import type { Mark } from '../../editor/marks';
import {
  axesOf,
  driverFor,
  type Axis,
  type Handle,
  type HandleDriver,
  type Motion,
} from '../../viewport/gizmo/handles';
import type { Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { pointStep } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';

type Kind = 'move' | 'rotate' | 'scale';

interface Constraint {
  axis: Axis;
  /** The plane across the axis, as with Shift. */
  across?: boolean;
  /** The key was pressed twice, for the object's own axes, or for the world's if the gizmo has those already. */
  otherAxes?: boolean;
}

const AMOUNTS: Record<Kind, string> = { move: 'a distance', rotate: 'an angle', scale: 'a factor' };
/** How far from the pivot the cursor is taken to be, if it has not been in the view yet. */
const ARM_PIXELS = 100;

function constraintOf(chord: string): Constraint | undefined {
  const match = /^(Shift\+)?([XYZ])$/.exec(chord);
  return match ? { axis: 'XYZ'.indexOf(match[2]) as Axis, across: Boolean(match[1]) } : undefined;
}

/** Blender also takes the axis after the number, as in `10x`. */
function splitAxis(text: string): { amount: string; constraint?: Constraint } {
  const match = /^(.*[^a-z])([xyz])$/i.exec(text);
  return match ? { amount: match[1], constraint: constraintOf(match[2].toUpperCase()) } : { amount: text };
}

function handleFor(kind: Kind, constraint: Constraint | undefined): Handle {
  if (!constraint) return kind === 'scale' ? { type: 'grow' } : { type: kind, axis: kind === 'move' ? 0 : 2 };
  const { axis, across } = constraint;
  return kind === 'move' && across ? { type: 'slide', axis } : { type: kind, axis, across };
}

/** The cursor as the views show it now: they may have turned since it last moved. */
function startPointer<O extends Options>({ editor: { tools, views } }: Tool<O>, pivot: Vec3): Pointer {
  const { pointer } = tools;
  if (pointer && views.visible().includes(pointer.view)) return { ...pointer, projection: pointer.view.projection() };
  const view = views.active();
  const { x, y } = view.projection().project(pivot);
  return { x: x + ARM_PIXELS, y, view, projection: view.projection(), shift: false, ctrl: false, alt: false };
}

interface Grip {
  driver: HandleDriver;
  pivot: Vec3;
  /** The axes that it is held to. */
  guides: Mark[];
}

/** Gives the function that takes hold of the selection under a constraint, always from where the cursor is now. */
function gripping<O extends Options>(
  tool: Tool<O>,
  kind: Kind,
  { ids }: SelectionTransform,
): (constraint: Constraint | undefined) => Grip {
  const { editor } = tool;
  const gizmo = selectionFrame(editor);
  const other = selectionFrame(editor, editor.preferences.get('gizmoAxes') === 'world' ? 'local' : 'world');
  if (!gizmo || !other) throw new ModelError('Select something first.');
  const pivot = gizmo.origin;
  const start = startPointer(tool, pivot);
  const extent = 4 * start.projection.rect.height * start.projection.pixelSizeAt(pivot);
  // With no axis, a turn is in the construction plane, as it is about a picked centre.
  const free = kind === 'rotate' ? { ...tool.plane, origin: pivot } : gizmo;
  return (constraint) => {
    const frame = constraint ? (constraint.otherAxes ? other : gizmo) : free;
    const across = kind !== 'rotate' && Boolean(constraint?.across);
    const held = axesOf(frame).filter((_, axis) => (axis === constraint?.axis) !== across);
    const points = held.flatMap((axis) => [-extent, extent].map((far) => addScaled(pivot, axis, far)));
    return {
      driver: driverFor(handleFor(kind, constraint), { editor, frame, start, moving: ids }),
      pivot,
      guides: [{ type: 'segments', points, color: 'guide', size: 1, onTop: true }],
    };
  };
}

/** Follows the mouse, or what is typed, until a click or Enter. Another axis key changes the axis. */
async function followAxis<O extends Options>(
  tool: Tool<O>,
  kind: Kind,
  transform: SelectionTransform,
  first: Constraint,
): Promise<Motion | undefined> {
  const { tools } = tool.editor;
  const gripFor = gripping(tool, kind, transform);
  const resting = tools.pointer;
  const read = (text: string, constraint: Constraint): Motion => {
    const typed = splitAxis(text);
    return gripFor(typed.constraint ?? constraint).driver.read(typed.amount);
  };

  const ask = (constraint: Constraint): Promise<Constraint | Motion | undefined> =>
    tool.step((done) => {
      const { driver, pivot, guides } = gripFor(constraint);
      let motion: Motion | undefined;
      function show(next: Motion): void {
        motion = next;
        tool.guides.set([...guides, { type: 'label', position: transformPoint(next.map, pivot), text: next.text }]);
        tool.refresh(() => transform.preview(next.map));
      }
      tool.guides.set(guides);
      return {
        prompt: `${describe(kind, constraint, tool)} · move the mouse and click, or type ${AMOUNTS[kind]}`,
        onMove(pointer) {
          if (pointer !== resting && tools.typed() === '') show(driver.follow(pointer));
        },
        onTyping(text) {
          try {
            show(read(text, constraint));
          } catch (error) {
            // Half a number is no mistake yet.
            if (!(error instanceof ModelError)) throw error;
          }
        },
        onText: (text) => done(read(text, constraint)),
        onPress: () => (tools.typed() === '' ? done(motion) : tools.enter()),
        onEnter: () => done(motion),
        onKey(chord) {
          const next = constraintOf(chord);
          const again = next?.axis === constraint.axis && next.across === constraint.across;
          if (next) done({ ...next, otherAxes: again && !constraint.otherAxes });
          return next !== undefined;
        },
      };
    });

  let answer = await ask(first);
  while (answer && 'axis' in answer) answer = await ask(answer);
  return answer;
}

function describe<O extends Options>(kind: Kind, { axis, across, otherAxes }: Constraint, { editor }: Tool<O>): string {
  const way = kind === 'rotate' ? 'About' : across ? 'Across' : 'Along';
  const whose = editor.preferences.get('gizmoAxes') === 'world' ? 'local ' : 'world ';
  return `${way} ${otherAxes ? whose : ''}${'XYZ'[axis]}`;
}

/** One number. A lone 0 is not among them, since it stands for the origin wherever a point is asked for. */
const isAmount = (text: string): boolean => !/[,;<@]|\d\s+-?[\d.]+(\s|$)/.test(text) && text !== '0';

/**
 * Asks for the first point of a transform. An axis key or a single number instead does the whole of it, about the
 * gizmo's pivot, and then there is no point to give.
 */
export async function pickPointOrAxis<O extends Options>(
  tool: Tool<O>,
  kind: Kind,
  transform: SelectionTransform,
  prompt: string,
): Promise<Vec3 | undefined> {
  const answer = await tool.step<Vec3 | Constraint | Motion>((done) => {
    const step = pointStep(tool, { prompt: `${prompt} · or X, Y, Z and ${AMOUNTS[kind]}` }, done);
    return {
      ...step,
      onText(text) {
        if (!isAmount(text)) return step.onText?.(text);
        const { amount, constraint } = splitAxis(text);
        done(gripping(tool, kind, transform)(constraint).driver.read(amount));
      },
      onKey(chord) {
        const constraint = constraintOf(chord);
        if (constraint) done(constraint);
        return constraint !== undefined;
      },
    };
  });
  if (Array.isArray(answer)) return answer;
  const motion = 'axis' in answer ? await followAxis(tool, kind, transform, answer) : answer;
  if (motion) await transform.commit(motion.map, tool.title);
  return undefined;
}
