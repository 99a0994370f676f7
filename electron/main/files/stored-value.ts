import { writeAtomically } from '@batten/core/disk/write-atomically';
import { app } from 'electron';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ZodType } from 'zod';
import { log } from '../log';
import { WriteQueue } from './pending-writes';

/** A JSON file among the user's settings. One that is missing or damaged counts as absent. */
export class StoredValue<Value> {
  private readonly path: string;
  private readonly queue = new WriteQueue();
  private value?: Value;

  constructor(name: string, schema: ZodType<Value>) {
    this.path = join(app.getPath('userData'), `${name}.json`);
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      this.value = schema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
    } catch {
      this.value = undefined;
    }
  }

  get(): Value | undefined {
    return this.value;
  }

  set(value: Value): void {
    this.value = value;
    this.queue.add(() => writeAtomically(this.path, JSON.stringify(value, null, 2))).catch(log);
  }
}
