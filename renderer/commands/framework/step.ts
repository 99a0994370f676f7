import type { ItemType } from '../../editor/selection/items';
import type { View } from '../../viewport/camera/views';
import type { Cursor, ObjectFilter } from '../../viewport/picking/picker';

export interface Pointer extends Cursor {
  view: View;
  shift: boolean;
  /** Ctrl, or Cmd on macOS. */
  ctrl: boolean;
  alt: boolean;
}

/** One question that a tool asks. What a handler throws is shown, and the step goes on. */
export interface Step {
  prompt: string;
  onMove?: (pointer: Pointer) => void;
  /** The left button went down. */
  onPress?: (pointer: Pointer) => void;
  onRelease?: (pointer: Pointer) => void;
  /** Enter, Space, a right click or the button of the options card. */
  onEnter?: () => void;
  /** What the button for Enter says. The default is the command's title, or Use Selection for a step that selects. */
  enterLabel?: string;
  /** Something was typed into the prompt and confirmed. */
  onText?: (text: string) => void;
  /** What is typed so far has changed, and may well be incomplete. */
  onTyping?: (text: string) => void;
  /** Gives true if it used the key. */
  onKey?: (chord: string) => boolean;
  /** The default repeats the last `onMove`. */
  onOptions?: () => void;
  /** Clicks and boxes select as usual, but only such items, and they add up. */
  selecting?: {
    type: ItemType;
    accept?: ObjectFilter;
    /** A click on no such item may take an edge of these objects instead. */
    orEdgesOf?: ObjectFilter;
    onChange: () => void;
  };
}
