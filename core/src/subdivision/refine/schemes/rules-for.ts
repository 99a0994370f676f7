import type { Topology } from '../../topology/topology';
import { PERMANENT_SHARPNESS, type Cage } from '../../types';
import { blendOf } from '../blend';
import { splitTopology } from '../split';
import { refineButterfly } from './butterfly';
import { refineCatmullClark } from './catmull-clark';
import { refineDooSabin, splitDooSabin } from './doo-sabin';
import { refineLoop } from './loop';
import type { Level, Rules } from './rules';

const intoQuads = ({ topology, blend }: Level): Topology => splitTopology(topology, blend, 4);
const intoTriangles = ({ topology, blend }: Level): Topology => splitTopology(topology, blend, 3);

export function rulesFor({ scheme, creaseMethod, smoothTriangles = false, midpointWeights }: Cage): Rules {
  // Chaikin's method makes the point of an edge depend on the sharpness beyond its far end.
  const common = { scheme, creaseMethod, rings: creaseMethod === 'chaikin' ? 2 : 1 };
  switch (scheme) {
    case 'catmull-clark':
      return {
        ...common,
        sides: 4,
        split: intoQuads,
        refinePoints: (level, from, to, region) => refineCatmullClark(level, from, to, region, smoothTriangles),
      };
    case 'loop':
      return {
        ...common,
        creaseMethod: creaseMethod === 'rhino' ? 'uniform' : creaseMethod,
        sides: 3,
        split: intoTriangles,
        refinePoints: refineLoop,
      };
    case 'doo-sabin':
      return {
        ...common,
        rings: midpointWeights ? 1 : 2,
        sides: 4,
        split: midpointWeights ? intoQuads : splitDooSabin,
        refinePoints: refineDooSabin,
      };
    case 'butterfly':
      return { ...common, rings: 2, sides: 3, split: intoTriangles, refinePoints: refineButterfly };
  }
}

export function uvRulesFor(cage: Cage): Rules {
  const rules = rulesFor(cage);
  if (cage.uvRule !== 'all') return rules;
  // Where everything is sharp, every scheme is linear.
  const split = (level: Level): Topology => {
    const child = splitTopology(level.topology, level.blend, rules.sides);
    child.edgeSharpness.fill(PERMANENT_SHARPNESS);
    child.vertexSharpness.fill(PERMANENT_SHARPNESS);
    return child;
  };
  return { ...rules, split };
}

export const levelOf = (topology: Topology, rules: Rules): Level => ({
  topology,
  blend: blendOf(topology, rules.creaseMethod),
});
