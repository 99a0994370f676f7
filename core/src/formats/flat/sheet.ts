import type { Units } from '../../document/types';
import type { Box } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import type { NurbsCurve } from '../../spline/types';

/** A drawing for any flat format. It lies in the xy plane with y up, and only DXF keeps a z. */
export interface Sheet {
  title: string;
  /** Of every length but those of a line style. The file is at true size in them. */
  units: Units;
  /** How far a curve may deviate where a format cannot hold it exactly. */
  tolerance: number;
  /** The paper. By default it fits what is drawn. */
  page?: Box;
  layers: SheetLayer[];
}

export interface SheetLayer {
  name: string;
  /** As #rrggbb. By default black. */
  color?: string;
  hidden?: boolean;
  style?: LineStyle;
  curves: SheetCurve[];
  labels?: SheetLabel[];
}

/** In millimetres on paper. */
export interface LineStyle {
  width?: number;
  /** A dash, a gap, and so on in pairs. */
  dashes?: number[];
}

export interface SheetCurve {
  curve: NurbsCurve;
  name?: string;
  /** In place of the layer's. */
  color?: string;
}

/** One line of text. */
export interface SheetLabel {
  text: string;
  /** On the baseline. */
  at: Vec3;
  /** Of a capital letter. */
  height: number;
  /** Anticlockwise, in radians. */
  angle?: number;
  /** Which part of the text lies `at`. By default its start. */
  anchor?: 'start' | 'middle' | 'end';
}
