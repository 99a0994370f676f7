import { memoize } from '@batten/core/math/memoize';
import type { Vec2 } from '@batten/core/shell/region/arc';
import { fromUnitSquare, toUnitSquare } from '@batten/core/shell/region/curve-arcs';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import CircleIcon from 'lucide-solid/icons/circle';
import LassoIcon from 'lucide-solid/icons/lasso';
import PointerIcon from 'lucide-solid/icons/mouse-pointer-2';
import PentagonIcon from 'lucide-solid/icons/pentagon';
import SquareIcon from 'lucide-solid/icons/square';
import { createSignal, For, onCleanup, Show, type JSX } from 'solid-js';
import type { Editor } from '../../../editor/editor';
import { useEditor } from '../../../editor/editor-context';
import { createState, type State } from '../../../editor/workspace';
import { IconButton } from '../../../panels/fields/buttons';
import { ChoiceField, NumberInput } from '../../../panels/fields/fields';
import { Card } from '../../analyze/card';
import type { Icon } from '../../framework/command-definition';
import { LoopEditor, pointsOfLoop } from './loop-editor';
import { takesTwoPoints, type Shape } from './sketch';
import { UvCanvas } from './uv-canvas';
import './uv-panel.css';

export const uvPanelOpen = memoize<Editor, State<boolean>>(() => createState(false));

const TOOLS: { shape?: Shape; label: string; icon: Icon }[] = [
  { label: 'Select loops and points', icon: PointerIcon },
  { shape: 'circle', label: 'Draw a circle', icon: CircleIcon },
  { shape: 'rectangle', label: 'Draw a rectangle', icon: SquareIcon },
  { shape: 'polygon', label: 'Draw a polygon', icon: PentagonIcon },
  { shape: 'smooth', label: 'Draw a smooth loop', icon: LassoIcon },
];

/** Everything that the mouse selects and moves, for the keyboard and for exact values. */
function SelectionFields(props: { loops: LoopEditor }): JSX.Element {
  const { notices } = useEditor();
  const loopNames = (): Record<string, string> =>
    Object.fromEntries([
      ['0', 'None'],
      ...props.loops.loops().map(({ hole }, i) => [`${i + 1}`, `${i + 1}: ${hole ? 'hole' : 'outer'}`]),
    ]) as Record<string, string>;
  const choose = (choice: string): number | undefined => (choice === '0' ? undefined : Number(choice) - 1);

  function moveTo(from: Vec2, axis: number, value: number): void {
    const domain = props.loops.domain();
    const to = toUnitSquare(domain, fromUnitSquare(domain, from).with(axis, value) as Vec2);
    notices.guard(() => props.loops.moveBy([to[0] - from[0], to[1] - from[1]]));
  }

  return (
    <>
      <ChoiceField
        label="Loop"
        choices={loopNames()}
        value={`${(props.loops.loop() ?? -1) + 1}`}
        onChange={(choice) => props.loops.select(choose(choice))}
      />
      <Show when={props.loops.selectedLoop()}>
        {(loop) => (
          <>
            <ChoiceField
              label="Point"
              choices={Object.fromEntries(['All', ...pointsOfLoop(loop()).map((_, i) => `${i + 1}`)].entries())}
              value={`${(props.loops.point() ?? -1) + 1}`}
              onChange={(choice) => props.loops.select(props.loops.loop(), choose(choice))}
            />
            <Show when={props.loops.selectedPoint()}>
              {(point) => (
                <div class="field">
                  <span class="field-label">u, v</span>
                  <span class="uv-pair">
                    <For each={['u', 'v']}>
                      {(name, axis) => (
                        <NumberInput
                          label={name}
                          value={fromUnitSquare(props.loops.domain(), point())[axis()]}
                          onChange={(value) => moveTo(point(), axis(), value)}
                        />
                      )}
                    </For>
                  </span>
                </div>
              )}
            </Show>
            <div class="button-row">
              <button type="button" class="button" onClick={() => notices.guard(() => props.loops.simplify())}>
                Simplify
              </button>
              <button type="button" class="button" onClick={() => notices.guard(() => props.loops.remove())}>
                Delete Loop
              </button>
            </div>
          </>
        )}
      </Show>
    </>
  );
}

function LoopTools(): JSX.Element {
  const editor = useEditor();
  const loops = new LoopEditor(editor);
  const [shape, setShape] = createSignal<Shape>();
  const [removes, setRemoves] = createSignal<'inside' | 'outside'>('inside');
  const marks = editor.marks.addLayer();
  onCleanup(() => {
    loops.cancel();
    marks.remove();
  });

  function showOnSurface(place: Vec2 | undefined): void {
    const surface = loops.target()?.face.surface;
    if (!surface || !place?.every((value) => value >= 0 && value <= 1)) return marks.set([]);
    marks.set([
      { type: 'points', points: [surfacePoint(surface, ...fromUnitSquare(loops.domain(), place))], onTop: true },
    ]);
  }

  return (
    <Show when={loops.target()} fallback={<p class="muted">Select a face of a NURBS surface or of a Bézier set.</p>}>
      <div class="uv-tools" role="group" aria-label="Loop tools">
        <For each={TOOLS}>
          {(tool) => (
            <IconButton
              label={tool.label}
              icon={tool.icon}
              pressed={shape() === tool.shape}
              onClick={() => setShape(tool.shape)}
            />
          )}
        </For>
      </div>
      <UvCanvas
        loops={loops}
        shape={shape()}
        onHover={showOnSurface}
        onDrawn={(curves) => {
          const hole = removes() === 'inside';
          editor.notices.guard(() => loops.cut({ hole, curves }));
          setShape(undefined);
        }}
      />
      <Show when={shape()} fallback={<SelectionFields loops={loops} />}>
        {(drawing) => (
          <>
            <ChoiceField
              label="Remove"
              choices={{ inside: 'The inside', outside: 'The outside' }}
              value={removes()}
              onChange={setRemoves}
            />
            <p class="muted">
              {takesTwoPoints(drawing()) ? 'Drag, or click two points.' : 'Click points, then press Enter.'}
            </p>
          </>
        )}
      </Show>
    </Show>
  );
}

export function UvPanel(): JSX.Element {
  const open = uvPanelOpen(useEditor());
  return (
    <Show when={open()}>
      <Card title="Trim Loops" class="uv-panel floating" onClose={() => open.set(false)}>
        <LoopTools />
      </Card>
    </Show>
  );
}
