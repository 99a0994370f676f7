import type { Id } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { length, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import { commonDirection } from '../../subdivision/edit/directions';
import { meshToCage, type Conversion } from '../../subdivision/edit/from-mesh';
import { largestBevel } from '../../subdivision/edit/operations/bevel';
import { largestInset } from '../../subdivision/edit/operations/inset';
import { facesUsing } from '../../subdivision/edit/operations/remove';
import { slideRails } from '../../subdivision/edit/operations/slide';
import { extrusionDirections } from '../../subdivision/edit/operations/symmetric';
import { symmetryOf } from '../../subdivision/edit/targets';
import { checkLevels, refinedFaceCount } from '../../subdivision/face-limit';
import { analyseCage } from '../../subdivision/topology/analyse';
import type { Scheme } from '../../subdivision/types';
import type { RequestContext } from '../context';

/** The keys of held cages. */
interface Keys {
  keys: number[];
}

export const cageHandlers = {
  meshToCage({ id }: { id: Id }, { document }: RequestContext): Conversion {
    const mesh = document.objects[id];
    if (mesh?.kind !== 'mesh') throw new ModelError('Select a mesh to turn into a cage.');
    return meshToCage(mesh);
  },

  extrusionDirection: ({ keys }: Keys, { held }: RequestContext): Vec3 =>
    commonDirection(keys.flatMap((key) => extrusionDirections(held.cageAt(key)))),

  largestInset: ({ keys, individual }: Keys & { individual: boolean }, { held }: RequestContext): number =>
    Math.min(...keys.map((key) => held.cageAt(key)).map(({ cage, faces }) => largestInset(cage, faces, individual))),

  largestBevel: ({ keys }: Keys, { held }: RequestContext): number =>
    Math.min(...keys.map((key) => held.cageAt(key)).map(({ cage, edges }) => largestBevel(cage, edges))),

  /** For each vertex of the selected edges, the way that it goes for a slide of 1. */
  slideRails({ keys }: Keys, { held }: RequestContext): { origin: Vec3; rail: Vec3 }[] {
    return keys.flatMap((key) => {
      const target = held.cageAt(key);
      const { cage, edges } = target;
      return slideRails(cage, edges, symmetryOf(target)).map(({ vertex, ahead, back }) => ({
        origin: pointAt(cage.points, vertex),
        rail: scale(subtract(ahead, back), length(ahead) * length(back) > 0 ? 0.5 : 1),
      }));
    });
  },

  /** Whether deleting what is selected would leave no face. */
  usesEveryFace({ keys }: Keys, { held }: RequestContext): boolean {
    return keys
      .map((key) => held.cageAt(key))
      .every(({ cage, ...elements }) => facesUsing(cage, elements).length === cage.faceSizes.length);
  },

  /** Of all the cages together. A level that gives one of them too many is refused. */
  refinedFaceCount(
    { keys, levels, scheme }: Keys & { levels: number; scheme?: Scheme },
    { held }: RequestContext,
  ): number {
    return keys.reduce((sum, key) => {
      const { cage } = held.cageAt(key);
      const { topology } = analyseCage(scheme ? { ...cage, scheme } : cage);
      checkLevels(topology, scheme ?? cage.scheme, levels);
      return sum + refinedFaceCount(topology, scheme ?? cage.scheme, levels);
    }, 0);
  },
};
