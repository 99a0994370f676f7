import { messageOf } from '@batten/core/errors/model-error';
import { createSignal, For, onCleanup, onMount, Show, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { useEditor } from '../editor/editor-context';
import { focusViewport } from '../editor/input/focus';
import type { Views } from './camera/views';
import { PointerInput } from './input/pointer-input';
import { CursorPrompt } from './overlays/cursor-prompt';
import { ModeBar } from './overlays/mode-bar';
import { NoticeStack } from './overlays/notice-stack';
import { rectStyle, ViewFrame } from './overlays/view-frame';
import { buildScene } from './scene/build-scene';

export function Viewport(): JSX.Element {
  const editor = useEditor();
  const input = new PointerInput(editor);
  const [failure, setFailure] = createSignal<string>();
  let canvas!: HTMLCanvasElement;

  onMount(() => {
    const observer = new ResizeObserver(() => {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      editor.views.setBounds({ left, top, width: Math.max(1, width), height: Math.max(1, height) });
    });
    observer.observe(canvas);
    followPixelRatio(editor.views);
    onCleanup(() => observer.disconnect());
    try {
      buildScene(editor, canvas);
    } catch (error) {
      setFailure(messageOf(error));
    }
  });

  const onControl = (event: Event): boolean => (event.target as Element).closest('.view-control') !== null;

  return (
    <main class="workspace">
      <ModeBar />
      <div
        class="viewport"
        classList={{ picking: Boolean(editor.tools.step()?.onPress) }}
        role="application"
        aria-label="Viewport"
        tabIndex={0}
        on:pointerdown={(event) => {
          if (onControl(event)) return;
          focusViewport();
          event.currentTarget.setPointerCapture(event.pointerId);
          input.press(event);
        }}
        on:pointermove={(event) => input.move(event)}
        on:pointerup={(event) => input.release(event)}
        on:pointercancel={() => input.abandon()}
        on:pointerleave={() => input.leave()}
        on:dblclick={(event) => onControl(event) || input.doubleClick(event)}
        on:wheel={{ passive: false, handleEvent: (event) => input.wheel(event) }}
        on:contextmenu={(event) => event.preventDefault()}
      >
        <canvas ref={canvas} />
        <For each={editor.views.visible()}>{(view) => <ViewFrame view={view} />}</For>
        <CursorPrompt cursor={input.cursor()} />
        <Show when={input.box()}>
          {(box) => (
            <div class="selection-box" classList={{ crossing: box().crossing }} style={rectStyle(box().rect)} />
          )}
        </Show>
      </div>
      <Show when={failure()}>
        <p class="viewport-failure" role="alert">
          The model cannot be drawn: {failure()}. Batten needs WebGL 2; a newer graphics driver may help. Files can
          still be opened, saved and exported.
        </p>
      </Show>
      <For each={editor.features.flatMap((feature) => feature.overlays ?? [])}>
        {(overlay) => <Dynamic component={overlay} />}
      </For>
      <NoticeStack />
    </main>
  );
}

/** The ratio changes with the page's zoom, and when the window moves to another screen. */
function followPixelRatio(views: Views): void {
  views.setPixelRatio(devicePixelRatio);
  const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
  query.addEventListener('change', () => followPixelRatio(views), { once: true });
}
