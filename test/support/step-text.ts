import type { Vec3 } from '@batten/core/math/vec3';
import { real } from '@batten/core/formats/text/real';
import { EntityWriter, list, logical } from '@batten/core/formats/step/entity-writer';
import { writeContext, writeProduct } from '@batten/core/formats/step/write-product';

/** Builds small STEP files as CAD programs write them: edges in space, with no trim curves. */
export class StepText extends EntityWriter {
  axes(origin: Vec3, normal: Vec3 = [0, 0, 1], x: Vec3 = normal[0] ? [0, 1, 0] : [1, 0, 0]) {
    return this.item('AXIS2_PLACEMENT_3D', this.point(origin), this.direction(normal), this.direction(x));
  }

  /** A circle or a surface, by its axes and its sizes. */
  shape(type: string, axes: string, ...sizes: number[]) {
    return this.item(type, axes, ...sizes.map(real));
  }

  plane(origin: Vec3, normal?: Vec3) {
    return this.item('PLANE', this.axes(origin, normal));
  }

  vertex(point: Vec3) {
    return this.item('VERTEX_POINT', this.point(point));
  }

  edge(start: string, end: string, curve: string, sense = true) {
    return this.item('EDGE_CURVE', start, end, curve, logical(sense));
  }

  line(from: Vec3, to: Vec3) {
    const direction = this.direction(to.map((x, axis) => x - from[axis]) as Vec3);
    return this.item('LINE', this.point(from), this.item('VECTOR', direction, '1.'));
  }

  /** A whole circle about the z axis, anticlockwise, with its vertex at this angle. */
  ring(radius: number, z: number, angle = 0) {
    const vertex = this.vertex([radius * Math.cos(angle), radius * Math.sin(angle), z]);
    return this.edge(vertex, vertex, this.shape('CIRCLE', this.axes([0, 0, z]), radius));
  }

  /** Each loop lists its edges, with a minus before those that it runs against. */
  face(surface: string, sense: boolean, ...loops: string[][]) {
    const use = (edge: string) => this.item('ORIENTED_EDGE', '*', '*', edge.replace('-', ''), logical(edge[0] !== '-'));
    const bounds = loops.map((edges) => this.item('FACE_BOUND', this.item('EDGE_LOOP', list(edges.map(use))), '.T.'));
    return this.item('ADVANCED_FACE', list(bounds), surface, logical(sense));
  }

  /** Closes a ring that bounds a solid from above or from below. */
  disc(ring: string, z: number, top: boolean) {
    return this.face(this.plane([0, 0, z]), top, [top ? ring : `-${ring}`]);
  }

  solid(...faces: string[]) {
    return this.item('MANIFOLD_SOLID_BREP', this.item('CLOSED_SHELL', list(faces)));
  }

  style(item: string, rgb: number[], overridden?: string) {
    const fill = this.item('FILL_AREA_STYLE_COLOUR', this.item('COLOUR_RGB', ...rgb.map(real)));
    const area = this.add('SURFACE_STYLE_FILL_AREA', this.item('FILL_AREA_STYLE', list([fill])));
    const usage = this.add('SURFACE_STYLE_USAGE', '.BOTH.', this.item('SURFACE_SIDE_STYLE', list([area])));
    const styles = list([this.add('PRESENTATION_STYLE_ASSIGNMENT', list([usage]))]);
    return overridden
      ? this.item('OVER_RIDING_STYLED_ITEM', styles, item, overridden)
      : this.item('STYLED_ITEM', styles, item);
  }

  file(items: string[], units: 'mm' | 'in' = 'mm') {
    writeProduct(this, "'Part'", writeContext(this, units, 1e-6), { SHAPE_REPRESENTATION: items });
    return `ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n${this.lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
  }
}

/** A cylinder of radius 2 and height 5, whose wall has no seam. Its top may miss the wall by `gap`. */
export function drum(step: StepText, gap = 0) {
  const [bottom, top] = [step.ring(2, 0), step.ring(2, 5, 2)];
  const wall = step.face(step.shape('CYLINDRICAL_SURFACE', step.axes([0, 0, 0]), 2), true, [bottom], [`-${top}`]);
  return [wall, step.disc(bottom, 0, false), step.disc(top, 5 + gap, true)];
}
