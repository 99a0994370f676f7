import { checkLimit, LIMITS } from '../../document/limits';

const FLUSH_LENGTH = 1 << 16;

export function concatenateBytes(blocks: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(blocks.reduce((size, block) => size + block.length, 0));
  let at = 0;
  for (const block of blocks) {
    bytes.set(block, at);
    at += block.length;
  }
  return bytes;
}

/** Collects UTF-8 in blocks, because a large model would not fit in one string. */
export class TextOutput {
  private readonly encoder = new TextEncoder();
  private readonly blocks: Uint8Array[] = [];
  private pending = '';
  private size = 0;

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > FLUSH_LENGTH) this.flush();
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  bytes(): Uint8Array {
    this.flush();
    return concatenateBytes(this.blocks);
  }

  private flush(): void {
    const block = this.encoder.encode(this.pending);
    checkLimit((this.size += block.length), LIMITS.outputBytes, 'bytes to write');
    this.blocks.push(block);
    this.pending = '';
  }
}
