/** Typical densities of solid stock, in g/cm³. A print with sparse infill weighs less. */
export const DENSITIES: Record<string, number> = {
  PLA: 1.24,
  PETG: 1.27,
  ABS: 1.04,
  Nylon: 1.14,
  Polycarbonate: 1.2,
  Resin: 1.18,
  Aluminium: 2.7,
  Steel: 7.85,
  'Stainless steel': 8,
  Brass: 8.5,
  Titanium: 4.5,
  Lead: 11.34,
  Pine: 0.5,
  Plywood: 0.6,
  Oak: 0.75,
  'Glass fibre laminate': 1.6,
  Water: 1,
};

/** The common material that has this density. */
export const densityName = (density: number | undefined): string | undefined =>
  Object.keys(DENSITIES).find((name) => DENSITIES[name] === density);
