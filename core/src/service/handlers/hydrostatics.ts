import type { Id } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { hydrostaticsCsv } from '../../formats/csv/write-hydrostatics';
import type { Vec3 } from '../../math/vec3';
import type { RequestContext } from '../context';
import {
  floatObjects,
  guessSettings,
  hydrostatics,
  type HydrostaticsOptions,
  type HydrostaticsReport,
} from '../inspect/hydrostatics';

/** A refusal is an answer like any other while a hull is being edited, and its places are marked. */
export interface HydrostaticsAnswer {
  hydrostatics?: HydrostaticsReport;
  /** Pairs of points. */
  waterline?: Vec3[];
  refusal?: { message: string; places: Vec3[] };
  rough: boolean;
}

export const hydrostaticsHandlers = {
  hydrostatics(
    { options, rough }: { options: HydrostaticsOptions; rough: boolean },
    { document }: RequestContext,
  ): HydrostaticsAnswer {
    try {
      return { ...floatObjects(document, options, rough), rough };
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      return { refusal: { message: error.message, places: error.places }, rough };
    }
  },

  guessHydrostatics(
    { objects }: { objects: Id[] },
    { document }: RequestContext,
  ): { waterline: number; half: boolean } {
    return guessSettings(document, objects);
  },

  hydrostaticsCsv({ options }: { options: HydrostaticsOptions }, { document }: RequestContext): Uint8Array {
    return new TextEncoder().encode(hydrostaticsCsv(hydrostatics(document, options)));
  },
};
