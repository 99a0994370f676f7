import type { Pointer } from '../../commands/framework/step';
import type { Editor } from '../../editor/editor';
import type { View } from '../camera/views';

/** `view` holds a gesture to the view where it began. */
export function pointerOf({ views }: Editor, event: MouseEvent, view?: View): Pointer {
  const { left, top } = views.bounds();
  const place = { x: event.clientX - left, y: event.clientY - top };
  const inView = view ?? views.at(place);
  return {
    ...place,
    view: inView,
    projection: inView.projection(),
    shift: event.shiftKey,
    ctrl: event.ctrlKey || event.metaKey,
    alt: event.altKey,
  };
}
