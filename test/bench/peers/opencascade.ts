import { resolve } from 'node:path';
import { CACHE_FOLDER, nativePeer } from '../harness/native-peer';

const SAMPLES = '/usr/share/opencascade/data';
const LIBRARIES = 'TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKTopAlgo TKMesh TKXSBase TKSTEP'.split(' ');

export function openCascade() {
  const driver = nativePeer({
    source: 'test/bench/peers/opencascade.cpp',
    packages: ['libocct-data-exchange-dev', 'libocct-modeling-algorithms-dev', 'libtbb-dev', 'occt-misc'],
    flags: ['-I/usr/include/opencascade', ...LIBRARIES.map((name) => `-l${name}`)],
  });
  return {
    /** The median time, and the triangles. */
    mesh: (stepFile: string, tolerance: number, runs: number): { ms: number; triangles: number } =>
      JSON.parse(driver('mesh', stepFile, tolerance, runs)),

    /** Whether the file holds valid solids. */
    judge: (stepFile: string): { valid: boolean; volume: number; edgeTolerance: number } =>
      JSON.parse(driver('judge', stepFile)),

    /** One of Debian's sample models, as a STEP file. */
    sample(path: string): string {
      if (path.endsWith('.step')) return resolve(SAMPLES, path);
      const converted = resolve(CACHE_FOLDER, `${path.replace(/\W/g, '-')}.step`);
      driver('step', resolve(SAMPLES, path), converted);
      return converted;
    },
  };
}
