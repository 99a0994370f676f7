import type { Vec3 } from '../math/vec3';

/** A refusal meant for the user: the message names the cause, and `places` are marked in the viewport. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(
    message: string,
    readonly places: Vec3[] = [],
  ) {
    super(message);
  }
}

/** A refusal that a smaller radius, distance or thickness may avoid. */
export class SizeError extends ModelError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What `build` gives, or nothing if it refuses. */
export function unlessRefused<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}
