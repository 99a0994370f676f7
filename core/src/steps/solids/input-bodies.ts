import { asShell, isShell } from '../../document/shell-geometry';
import type { CageGeometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { hashOf } from '../../math/hash';
import { defaultConversionTolerance } from '../../shell/conversion-tolerance';
import { cageToShell, type CageShell } from '../../shell/from-cage/cage-to-shell';
import type { Body } from '../../solid/body';
import type { StepContext } from '../step';

const MAX_CONVERSIONS = 8;
/** A document's tolerance may be far too fine for a large cage, whose faces would then be too heavy to cut. */
const MAX_TIGHTENING = 10;

/** By hash, since every request brings new copies of its inputs. The last used comes last. */
const conversions = new Map<string, CageShell>();

function convert(geometry: CageGeometry, documentTolerance: number): CageShell {
  const usual = defaultConversionTolerance(geometry);
  const tolerance = Math.min(usual, Math.max(documentTolerance, usual / MAX_TIGHTENING));
  const hash = hashOf({ ...geometry, level: undefined, display: undefined, tolerance });
  const shell = conversions.get(hash) ?? cageToShell(geometry, tolerance);
  conversions.delete(hash);
  conversions.set(hash, shell);
  for (const old of [...conversions.keys()].slice(0, -MAX_CONVERSIONS)) conversions.delete(old);
  return shell;
}

/** The inputs as exact faces, and how far those of cages lie from their limit surfaces. */
export function inputBodies({ inputs, tolerance }: Pick<StepContext, 'inputs' | 'tolerance'>): {
  bodies: Body[];
  deviation: number;
} {
  let deviation = 0;
  const bodies = inputs.map(({ geometry, name, label }): Body => {
    if (isShell(geometry)) return { name, label, ...asShell(geometry) };
    if (geometry.kind !== 'cage') throw new ModelError(`“${name}” is a ${geometry.kind}, and this needs surfaces.`);
    const { faces, topology, deviation: own } = convert(geometry, tolerance);
    deviation = Math.max(deviation, own);
    return { name, label, faces, topology };
  });
  return { bodies, deviation };
}
