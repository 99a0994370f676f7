export const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Stands in for the mouse, inside the page. */
export function pointerIn(editor) {
  const viewport = document.querySelector('.viewport');
  function send(type, { x, y }, target = viewport) {
    const { left, top } = editor.views.bounds();
    target.dispatchEvent(
      new PointerEvent(type, { clientX: left + x, clientY: top + y, pointerId: 1, bubbles: true, cancelable: true }),
    );
  }
  return {
    send,
    onScreen: (point) => editor.views.active().projection().project(point),
    grip: (at) => send('pointerdown', at, document.querySelector('[data-handle="Move along Z"]')),
  };
}
