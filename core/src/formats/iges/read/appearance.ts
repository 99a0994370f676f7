import { DEFAULT_LAYER, PLAIN_MATERIAL } from '../../../document/create';
import type { Id, ModelDocument } from '../../../document/types';
import { unlessRefused } from '../../../errors/model-error';
import { memoize } from '../../../math/memoize';
import { clampTo } from '../../../spline/basis';
import { channelsToHex } from '../../color';
import { sharedEntries } from '../../shared-entries';
import { PROPERTY, TYPE } from '../entity-types';
import type { Entity } from './entity';

/** What an entity says of itself, or takes from what holds it. */
export interface Appearance {
  name?: string;
  material?: Id;
  /** 0 is none. */
  level: number;
  hidden: boolean;
}

export const PLAIN: Appearance = { level: 0, hidden: false };

export const inherit = (own: Appearance, outer: Appearance): Appearance => ({
  name: own.name ?? outer.name,
  material: own.material ?? outer.material,
  level: own.level || outer.level,
  hidden: own.hidden || outer.hidden,
});

/** By their numbers. Black, which is 1, is what drawings have by default, and is no colour for a model. */
const NUMBERED_COLORS = ['', '', '#ff0000', '#00ff00', '#0000ff', '#ffff00', '#ff00ff', '#00ffff', '#ffffff'];
/** Writers fill labels and names with these, for want of anything better. */
const NO_NAME = /^([\d\s]*|color|rgb\(.*|shell|trim_?srf|(3d |2d )?bs(crv|srf)|none|unnamed)$/i;
const MAX_PROPERTIES = 64;

const meaningful = (name: string): string | undefined => (NO_NAME.test(name) ? undefined : name);

/** Reads names, colours and levels, and gives the document its materials and layers as they are asked for. */
export class Appearances {
  readonly layerOf: (level: number) => Id;
  private readonly materialOf: (colorAndName: string) => Id;

  constructor(entities: Entity[], document: ModelDocument) {
    const names = new Map<number, string>();
    for (const entity of entities) {
      if (entity.type !== TYPE.property || entity.form !== PROPERTY.levelName) continue;
      unlessRefused(() => names.set(entity.real(2), entity.string(3)));
    }
    const nameOf = (level: number): string => names.get(level) || (level === 0 ? 'Default' : `Level ${level}`);
    const layers = sharedEntries(document, document.layers, (level: number) => ({ name: nameOf(level) }));
    this.layerOf = (level) => (nameOf(level) === 'Default' ? DEFAULT_LAYER : layers(level));
    this.materialOf = sharedEntries(document, document.materials, (key: string) => {
      const color = key.slice(0, 7);
      return { ...PLAIN_MATERIAL, name: key.slice(7) || color, color };
    });
  }

  /** A damaged name, colour or level is no reason to lose a shape. */
  readonly of = memoize((entity: Entity): Appearance => ({
    name: unlessRefused(() => meaningful(statedName(entity))),
    material: unlessRefused(() => this.material(entity)),
    level: unlessRefused(() => (entity.level < 0 ? entity.file.get(-entity.level)?.real(2) : entity.level)) ?? 0,
    hidden: entity.status.blanked,
  }));

  private material({ color, file }: Entity): Id | undefined {
    if (color >= 0) return NUMBERED_COLORS[color] ? this.materialOf(NUMBERED_COLORS[color]) : undefined;
    const definition = file.get(-color);
    if (definition?.type !== TYPE.color) return undefined;
    const hex = channelsToHex(definition.point(1).map((percent) => clampTo([0, 1], percent / 100)));
    const name = meaningful(definition.string(4)) ?? '';
    return hex === '#000000' && name === '' ? undefined : this.materialOf(hex + name);
  }
}

/** An entity's last parameters may be a count and that many pointers to its properties. */
function statedName(entity: Entity): string {
  if (entity.type === TYPE.subfigure && entity.string(2)) return entity.string(2);
  const { fields, file } = entity;
  const end = fields.findLastIndex((field) => field !== undefined);
  const least = entity.type === TYPE.line || entity.type === TYPE.circularArc ? 8 : 3;
  const properties: Entity[] = [];
  for (let at = end; at > least && properties.length < MAX_PROPERTIES; at--) {
    const pointer = fields[at];
    const property = typeof pointer === 'number' ? file.get(pointer) : undefined;
    if (!property || property.type < 300) break;
    properties.push(property);
    const name = properties.find(({ type, form }) => type === TYPE.property && form === PROPERTY.name);
    if (name && fields[at - 1] === properties.length) return name.string(2);
  }
  return entity.label;
}
