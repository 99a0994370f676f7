import type { Plane } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import { real } from '../text/real';

export const list = (items: readonly (string | number)[]): string => `(${items.join(',')})`;
export const logical = (value: boolean): string => (value ? '.T.' : '.F.');

/** Collects the numbered entities of a file. Each method returns a reference to what it wrote. */
export class EntityWriter {
  readonly lines: string[] = [];
  private readonly shared = new Map<object, string>();

  add(type: string, ...attributes: (string | number)[]): string {
    return this.push(`${type}${list(attributes)}`);
  }

  /** Most entities begin with a name, which is left empty. */
  item(type: string, ...attributes: (string | number)[]): string {
    return this.add(type, "''", ...attributes);
  }

  /** An entity of several types at once. */
  complex(parts: Record<string, (string | number)[]>): string {
    const sorted = Object.entries(parts).sort(([a], [b]) => (a < b ? -1 : 1));
    return this.push(`(${sorted.map(([type, attributes]) => `${type}${list(attributes)}`).join(' ')})`);
  }

  once(key: object, write: () => string): string {
    const reference = this.shared.get(key) ?? write();
    this.shared.set(key, reference);
    return reference;
  }

  point(point: Vec3, dimensions: 2 | 3 = 3): string {
    return this.item('CARTESIAN_POINT', list(point.slice(0, dimensions).map(real)));
  }

  direction(direction: Vec3, dimensions: 2 | 3 = 3): string {
    return this.item('DIRECTION', list(direction.slice(0, dimensions).map(real)));
  }

  frame({ origin, normal, xAxis }: Plane): string {
    return this.item('AXIS2_PLACEMENT_3D', this.point(origin), this.direction(normal), this.direction(xAxis));
  }

  /** Long lists are wrapped after a comma, for readers with a line buffer. Strings are left whole. */
  private push(body: string): string {
    const reference = `#${this.lines.length + 1}`;
    const wrapped = body.length > 200 && !/'[^',)]/.test(body) ? body.replace(/(.{100}[^,]*,)/g, '$1\n  ') : body;
    this.lines.push(`${reference}=${wrapped};`);
    return reference;
  }
}
