import type { Vec3 } from '@batten/core/math/vec3';
import { createSignal, type Signal } from 'solid-js';

/** A role, which follows the theme, or #rrggbb. */
export type MarkColor = 'selected' | 'hover' | 'preview' | 'guide' | 'error' | `#${string}`;

interface Shape {
  /** `segments` takes its points in pairs, `triangles` in threes. */
  type: 'polyline' | 'segments' | 'points' | 'triangles';
  points: Vec3[];
  color?: MarkColor;
  /** The width of lines or the diameter of points, in pixels. */
  size?: number;
  /** Seen through surfaces. */
  onTop?: boolean;
}

interface Label {
  type: 'label';
  position: Vec3;
  text: string;
  /** Classes that style it as something other than a tag. */
  look?: string;
}

/** Something drawn in the viewport that is not part of the document. */
export type Mark = Shape | Label;
export type ShapeMark = Shape;

export interface MarkLayer {
  marks: () => readonly Mark[];
  set: (marks: readonly Mark[]) => void;
  remove: () => void;
}

export class Marks {
  private readonly list: Signal<MarkLayer[]> = createSignal<MarkLayer[]>([]);

  readonly layers = this.list[0];

  addLayer(): MarkLayer {
    const [marks, setMarks] = createSignal<readonly Mark[]>([], { equals: (a, b) => a.length + b.length === 0 });
    const layer: MarkLayer = {
      marks,
      set: setMarks,
      remove: () => this.list[1]((layers) => layers.filter((other) => other !== layer)),
    };
    this.list[1]((layers) => [...layers, layer]);
    return layer;
  }
}
