import type { Vec3 } from '@batten/core/math/vec3';
import { expect as baseExpect, type Locator, type Page } from '@playwright/test';
import { Projection } from '../../renderer/viewport/camera/projection';

// The same patience outside the test runner, where the pictures are taken.
const expect = baseExpect.configure({ timeout: 30_000 });

type Modifier = 'Shift' | 'Control' | 'Alt';

/** Drives the window as a user does, with the real mouse and keyboard. */
export class Modeler {
  readonly status: Locator;
  readonly tree: Locator;
  readonly messages: Locator;

  constructor(readonly page: Page) {
    this.status = page.getByRole('status', { name: 'Status' });
    this.tree = page.getByRole('tree', { name: 'Objects' });
    this.messages = page.getByRole('log', { name: 'Messages' });
  }

  /** Runs a command by its exact title, through the palette. */
  async run(title: string) {
    await this.status.waitFor();
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.page.getByRole('combobox', { name: 'Search commands' }).fill(title);
    await expect(
      this.page.getByRole('option', { selected: true }).getByText(title, { exact: true }).first(),
    ).toBeVisible();
    await this.page.keyboard.press('Enter');
  }

  /** Answers the prompt: each value is typed and confirmed, and an empty one is just Enter. */
  async type(...values: string[]) {
    for (const value of values) {
      await expect(this.status).not.toContainText('Working…');
      await this.page.keyboard.type(value);
      await this.page.keyboard.press('Enter');
    }
  }

  /** Sets a text or number field, of the running tool if it has one by that name. */
  async fill(label: string, value: string) {
    const field = this.page.getByRole('textbox', { name: label, exact: true }).first();
    await field.fill(value);
    await field.press('Enter');
  }

  /** Waits until the core has answered and the meshes suit the view. */
  async settle() {
    await expect(this.status).toHaveAttribute('data-busy', 'false');
  }

  async openSample(title: string) {
    await this.page.getByRole('list', { name: 'Samples' }).getByText(title, { exact: true }).click();
    await expect(this.page.getByRole('region', { name: 'Start' })).toBeHidden();
    await this.settle();
  }

  /** Where a point of the model is on the page, in the active view. */
  async locate(point: Vec3) {
    const { camera, rect } = await this.page.locator('.view-frame.active').evaluate((frame) => ({
      camera: JSON.parse(frame.dataset.camera),
      rect: frame.getBoundingClientRect().toJSON(),
    }));
    const { x, y } = new Projection(camera, rect).project(point);
    return { x, y };
  }

  async hover(point: Vec3) {
    const { x, y } = await this.locate(point);
    await this.page.mouse.move(x, y);
  }

  async click(point: Vec3, { hold, double }: { hold?: Modifier; double?: boolean } = {}) {
    const { x, y } = await this.locate(point);
    if (hold) await this.page.keyboard.down(hold);
    await this.page.mouse.click(x, y, { clickCount: double ? 2 : 1 });
    if (hold) await this.page.keyboard.up(hold);
  }

  /** A drag to the right is a window, one to the left a crossing. */
  async drag(from: Vec3, to: Vec3) {
    const [start, end] = [await this.locate(from), await this.locate(to)];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Presses a handle of the gizmo, such as "Move along Z", and gives the place pressed. */
  async pressHandle(label: string) {
    const place = await this.page.locator(`.view-frame.active [data-handle="${label}"]`).evaluate((handle) => {
      const { x, y, width, height } = (handle.querySelector('.gizmo-solid') ?? handle).getBoundingClientRect();
      if (!handle.matches('.gizmo-rotate')) return { x: x + width / 2, y: y + height / 2 };
      const arc = handle.querySelector('path');
      const middle = arc.getPointAtLength(arc.getTotalLength() / 2).matrixTransform(arc.getScreenCTM());
      return { x: middle.x, y: middle.y };
    });
    await this.page.mouse.move(place.x, place.y);
    await this.page.mouse.down();
    return place;
  }

  /** Drags a handle by so many pixels. */
  async dragHandle(label: string, right: number, down: number) {
    const { x, y } = await this.pressHandle(label);
    await this.page.mouse.move(x + right, y + down, { steps: 3 });
    await this.page.mouse.up();
  }

  /** Clicks a handle and types its value. */
  async typeOnHandle(label: string, value: string) {
    await this.pressHandle(label);
    await this.page.mouse.up();
    await this.type(value);
  }
}
