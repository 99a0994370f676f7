import { channelsToHex } from '../color';
import { numbersOf, textOf } from './entity';
import { attributesOf, isA, type Entity, type StepFile } from './step-file';

const NAMED: Record<string, string> = {
  black: '#000000',
  red: '#ff0000',
  green: '#00ff00',
  blue: '#0000ff',
  yellow: '#ffff00',
  magenta: '#ff00ff',
  cyan: '#00ffff',
  white: '#ffffff',
};

/** The colour of each styled item, as #rrggbb. */
export function colorsIn(file: StepFile): Map<Entity | undefined, string | undefined> {
  return new Map(
    file.ofType(/^STYLED_ITEM$/).map((styled) => {
      const [, styles, item] = attributesOf(styled, 'STYLED_ITEM');
      return [file.get(item), firstColor(file, file.all(styles))];
    }),
  );
}

/** A colour lies some six references below a style. Where there is a surface's colour, an edge's is passed over. */
function firstColor(file: StepFile, styles: Entity[]): string | undefined {
  let level = styles;
  for (let depth = 0; depth < 8; depth++) {
    const color = level.find((entity) => isA(entity, /^(COLOUR_RGB|DRAUGHTING_PRE_DEFINED_COLOUR)$/));
    if (color) return hexOf(color);
    const surfaces = level.filter((entity) => isA(entity, /^SURFACE_STYLE_USAGE$/));
    const below = (surfaces.length > 0 ? surfaces : level).flatMap((entity) => file.all(attributesOf(entity, '')));
    level = [...new Set(below)];
  }
  return undefined;
}

function hexOf(color: Entity): string | undefined {
  const attributes = attributesOf(color, '');
  const channels = numbersOf(attributes);
  if (channels.length === 3) return channelsToHex(channels);
  return new Map(Object.entries(NAMED)).get(textOf(attributes[0]).toLowerCase());
}
