import type { Units } from '../../document/types';
import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { WORLD_XY } from '../../math/plane';
import { hexToChannels } from '../color';
import { real } from '../text/real';
import { list, type EntityWriter } from './entity-writer';

const SI_PREFIXES: Partial<Record<Units, string>> = { mm: '.MILLI.', cm: '.CENTI.', m: '$' };

/** The context of a representation: its units, and the distance below which points are one. */
export function writeContext(out: EntityWriter, units: Units, uncertainty: number): string {
  const si = (kind: string, prefix: string, name: string): string =>
    out.complex({ [kind]: [], NAMED_UNIT: ['*'], SI_UNIT: [prefix, name] });
  const metric = si('LENGTH_UNIT', SI_PREFIXES[units] ?? '.MILLI.', '.METRE.');
  const length = SI_PREFIXES[units]
    ? metric
    : out.complex({
        CONVERSION_BASED_UNIT: [
          units === 'in' ? "'INCH'" : "'FOOT'",
          out.add('LENGTH_MEASURE_WITH_UNIT', `LENGTH_MEASURE(${real(MILLIMETRES_PER_UNIT[units])})`, metric),
        ],
        LENGTH_UNIT: [],
        NAMED_UNIT: [out.add('DIMENSIONAL_EXPONENTS', '1.', ...new Array<string>(6).fill('0.'))],
      });
  const measure = `LENGTH_MEASURE(${real(uncertainty)})`;
  return out.complex({
    GEOMETRIC_REPRESENTATION_CONTEXT: [3],
    GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT: [
      list([out.add('UNCERTAINTY_MEASURE_WITH_UNIT', measure, length, "'distance_accuracy_value'", "''")]),
    ],
    GLOBAL_UNIT_ASSIGNED_CONTEXT: [
      list([length, si('PLANE_ANGLE_UNIT', '$', '.RADIAN.'), si('SOLID_ANGLE_UNIT', '$', '.STERADIAN.')]),
    ],
    REPRESENTATION_CONTEXT: ["''", "'3D'"],
  });
}

/** A part whose shape is these items, listed by the type of representation that may hold them. */
export function writeProduct(out: EntityWriter, name: string, context: string, items: Record<string, string[]>): void {
  const application = out.once(writeProduct, () => {
    const written = out.add('APPLICATION_CONTEXT', "'core data for automotive mechanical design processes'");
    out.add('APPLICATION_PROTOCOL_DEFINITION', "'international standard'", "'automotive_design'", 2000, written);
    return written;
  });
  const product = out.add(
    'PRODUCT',
    name,
    name,
    "''",
    list([out.item('PRODUCT_CONTEXT', application, "'mechanical'")]),
  );
  out.add('PRODUCT_RELATED_PRODUCT_CATEGORY', "'part'", '$', list([product]));
  const definition = out.add(
    'PRODUCT_DEFINITION',
    "'design'",
    "''",
    out.item('PRODUCT_DEFINITION_FORMATION', "''", product),
    out.add('PRODUCT_DEFINITION_CONTEXT', "'part definition'", application, "'design'"),
  );
  const origin = out.frame(WORLD_XY);
  const [main, ...others] = Object.entries(items)
    .filter(([, held]) => held.length > 0)
    .map(([type, held]) => out.add(type, name, list([origin, ...held]), context));
  out.add('SHAPE_DEFINITION_REPRESENTATION', out.item('PRODUCT_DEFINITION_SHAPE', "''", definition), main);
  for (const other of others) out.item('SHAPE_REPRESENTATION_RELATIONSHIP', "''", main, other);
}

/** Colours are #rrggbb. Those of faces override the `color` of the items that they are in. */
export function writeColors(
  out: EntityWriter,
  items: { item: string; faces: [face: string, color: string][] }[],
  color: string | undefined,
  context: string,
): void {
  const styles = new Map<string, string>();
  const styleOf = (hex: string): string => styles.get(hex) ?? styles.set(hex, writeStyle(out, hex)).get(hex) ?? '';
  const styled = items.flatMap(({ item, faces }) => {
    const whole = color && out.add('STYLED_ITEM', "'color'", styleOf(color), item);
    const own = faces.map(([face, hex]) =>
      whole
        ? out.add('OVER_RIDING_STYLED_ITEM', "'overriding color'", styleOf(hex), face, whole)
        : out.add('STYLED_ITEM', "'color'", styleOf(hex), face),
    );
    return whole ? [whole, ...own] : own;
  });
  if (styled.length > 0) out.item('MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION', list(styled), context);
}

function writeStyle(out: EntityWriter, color: string): string {
  const fill = out.item('FILL_AREA_STYLE_COLOUR', out.item('COLOUR_RGB', ...hexToChannels(color).map(real)));
  const area = out.add('SURFACE_STYLE_FILL_AREA', out.item('FILL_AREA_STYLE', list([fill])));
  const usage = out.add('SURFACE_STYLE_USAGE', '.BOTH.', out.item('SURFACE_SIDE_STYLE', list([area])));
  return list([out.add('PRESENTATION_STYLE_ASSIGNMENT', list([usage]))]);
}
