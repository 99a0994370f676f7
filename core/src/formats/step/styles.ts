import { channelsToHex } from '../color';
import { numbersOf, textOf } from './entity';
import { attributesOf, isA, type Entity, type StepFile } from './step-file';

const NAMED = new Map([
  ['black', '#000000'],
  ['red', '#ff0000'],
  ['green', '#00ff00'],
  ['blue', '#0000ff'],
  ['yellow', '#ffff00'],
  ['magenta', '#ff00ff'],
  ['cyan', '#00ffff'],
  ['white', '#ffffff'],
]);

/** Those that hold for one use of a part, or in one view, are not among these. */
const STYLED = /^(OVER_RIDING_)?STYLED_ITEM$/;

/** The styles of a styled item, and what they are for. A complex entity has the name in another part. */
function styling(file: StepFile, styled: Entity): { styles: Entity[]; item?: Entity } {
  const [styles, item] = attributesOf(styled, 'STYLED_ITEM').slice(styled.parts.size === 1 ? 1 : 0);
  return { styles: file.all(styles), item: file.get(item) };
}

/** The colour of each styled entity, as #rrggbb. */
export function colorsIn(file: StepFile): Map<Entity | undefined, string> {
  const colors = new Map<Entity | undefined, string>();
  const overrides = (styled: Entity): number => +isA(styled, /^OVER_RIDING/);
  for (const styled of file.ofType(STYLED).sort((a, b) => overrides(a) - overrides(b))) {
    if (isA(styled, /^CONTEXT_DEPENDENT/)) continue;
    const { styles, item } = styling(file, styled);
    const surfaces = styles
      .flatMap((style) => below(file, style))
      .filter((entity) => isA(entity, /^SURFACE_STYLE_USAGE$/));
    // The colour of a face's edges is not that of the face.
    if (!item || (surfaces.length === 0 && (colors.has(item) || isA(item, /FACE$/)))) continue;
    const color = firstColor(file, surfaces.length > 0 ? surfaces : styles);
    if (color) colors.set(item, color);
  }
  return colors;
}

/** What the file marks invisible: itself, through a styled item, or with its layer. */
export function invisibleIn(file: StepFile): Set<Entity | undefined> {
  const invisible = new Set(
    file.ofType(/^INVISIBILITY$/).flatMap((mark) => file.all(mark.parts.size === 1 ? attributesOf(mark, '') : [])),
  );
  for (const entity of invisible) {
    if (isA(entity, /^CONTEXT_DEPENDENT/)) continue;
    const members = isA(entity, STYLED)
      ? [styling(file, entity).item]
      : file.all(entity.parts.get('PRESENTATION_LAYER_ASSIGNMENT'));
    for (const member of members) if (member) invisible.add(member);
  }
  return invisible;
}

const below = (file: StepFile, entity: Entity): Entity[] => file.all(attributesOf(entity, ''));

/** A colour lies some six references below a style. A fill comes before the colour of a highlight. */
function firstColor(file: StepFile, styles: Entity[]): string | undefined {
  let level = styles;
  for (let depth = 0; depth < 8; depth++) {
    const color = level.find((entity) => isA(entity, /^(COLOUR_RGB|DRAUGHTING_PRE_DEFINED_COLOUR)$/));
    if (color) return hexOf(color);
    const fills = level.filter((entity) => isA(entity, /^SURFACE_STYLE_FILL_AREA$/));
    level = [...new Set((fills.length > 0 ? fills : level).flatMap((entity) => below(file, entity)))];
  }
  return undefined;
}

function hexOf(color: Entity): string | undefined {
  const attributes = attributesOf(color, '');
  const channels = numbersOf(attributes);
  if (channels.length === 3) return channelsToHex(channels.map((channel) => Math.min(1, Math.max(0, channel))));
  return NAMED.get(textOf(attributes[0]).toLowerCase());
}
