import type { Vec3 } from '../../math/vec3';

/** Reads text word by word. */
export class Words {
  private readonly pattern = /\S+/g;

  constructor(private readonly text: string) {}

  /** Moves past the next heading of this name, and returns the count that follows it. */
  section(name: string): number {
    this.pattern.lastIndex = this.text.indexOf(name, this.pattern.lastIndex) + name.length;
    return this.number();
  }

  word(): string {
    const match = this.pattern.exec(this.text);
    if (!match) throw new Error('Open CASCADE described a shape only in part.');
    return match[0];
  }

  /** Letters may follow the digits: a seam's continuity is written without a space before it. */
  number(): number {
    return parseFloat(this.word());
  }

  /** With two dimensions, z is 0. */
  point(dimensions: 2 | 3 = 3): Vec3 {
    return [this.number(), this.number(), dimensions === 3 ? this.number() : 0];
  }

  list<T>(count: number, read: () => T): T[] {
    return Array.from({ length: count }, read);
  }

  /** Moves to just before the next match. */
  skipTo(pattern: RegExp): void {
    const search = new RegExp(pattern, 'gm');
    search.lastIndex = this.pattern.lastIndex;
    this.pattern.lastIndex = search.exec(this.text)?.index ?? this.text.length;
  }
}
