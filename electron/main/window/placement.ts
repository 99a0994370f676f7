import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { z } from 'zod';
import { StoredValue } from '../files/stored-value';

const FIRST_SIZE = { width: 1440, height: 900 };
const CASCADE = 28;

const placementSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});

/** Remembers where the last window was. */
export class Placement {
  private readonly stored = new StoredValue('window', placementSchema);

  /** Always on a screen that exists now, and a little aside from each window that is already open. */
  next(openWindows: number): { bounds: Partial<Rectangle>; maximized: boolean } {
    const last = this.stored.get();
    const { workArea } = last ? screen.getDisplayMatching(last) : screen.getPrimaryDisplay();
    const width = Math.min((last ?? FIRST_SIZE).width, workArea.width);
    const height = Math.min((last ?? FIRST_SIZE).height, workArea.height);
    const place = (wanted: number | undefined, start: number, room: number): number =>
      start +
      Math.min(room, Math.max(0, Math.round(wanted === undefined ? room / 2 : wanted - start)) + CASCADE * openWindows);
    const x = place(last?.x, workArea.x, workArea.width - width);
    const y = place(last?.y, workArea.y, workArea.height - height);
    return { bounds: { x, y, width, height }, maximized: last?.maximized ?? false };
  }

  remember(window: BrowserWindow): void {
    this.stored.set({ ...window.getNormalBounds(), maximized: window.isMaximized() });
  }
}
