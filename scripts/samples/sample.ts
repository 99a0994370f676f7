import type { ModelDocument } from '@batten/core';

/** The default export of each `*.sample.ts` here. `build.ts` writes them to assets/samples. */
export interface Sample {
  title: string;
  description: string;
  /** Lower comes first on the start screen. */
  order: number;
  build(): ModelDocument | Promise<ModelDocument>;
}
