import { drawnIcon } from '../framework/drawn-icon';

/** A control point. */
export const dot = (x: number, y: number): string => `M${x - 1.5} ${y}a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0`;

const ARCH = 'M3 19C6 5 18 5 21 19';

export const CURVE_ICONS = {
  line: drawnIcon('M6 18 18 6', dot(5, 19), dot(19, 5)),
  polyline: drawnIcon('M3 19 8 6l7 10 6-11'),
  rectangle: drawnIcon('M3 6h18v12H3Z'),
  polygon: drawnIcon('M7.5 4h9l4.5 8-4.5 8h-9L3 12Z'),
  circle: drawnIcon('M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0', 'M12 12h.01'),
  arc: drawnIcon('M4 4a16 16 0 0 1 16 16', dot(5, 19)),
  ellipse: drawnIcon('M2 12a10 6 0 1 0 20 0a10 6 0 1 0-20 0'),
  conic: drawnIcon('M4 21Q12-1 20 21', dot(12, 4)),
  helix: drawnIcon('M5 3c0 3 14 6 14 3S5 6 5 9s14 6 14 3-14 0-14 3 14 6 14 3'),
  controlPoints: drawnIcon('M3 20C6 7 18 7 21 20', dot(6, 5), dot(18, 5), 'M8 5h8'),
  throughPoints: drawnIcon('M4 17C5 3 12 6 12 12s7 9 8-5', dot(4, 19), dot(12, 12), dot(20, 5)),
  pen: drawnIcon('M3 20C3 12 7 7 12 7s9 5 9 13', 'M5 7h14', dot(3.5, 7), dot(20.5, 7)),
  bezier: drawnIcon('M4 20C4 4 20 20 20 4', 'M4 20V8M20 4v12', dot(4, 6), dot(20, 18)),
  hermite: drawnIcon('M5 20c0-9 7-6 15-6', 'M5 20V4M2 7l3-3 3 3', dot(20, 14)),
  catmullRom: drawnIcon('M3 18C5 12 7 7 10 7s3 10 6 10 4-6 5-10', dot(10, 7), dot(16, 17)),
  subdivision: drawnIcon('M3 20 5 11l4-5h6l4 5 2 9', 'M3 4h.01M21 4h.01'),
  split: drawnIcon('M3 19c1-5 3-8 6-9.5M15 9.5c3 1.5 5 4.5 6 9.5', 'M12 3v12'),
  trim: drawnIcon('M13 3v18', 'M3 17c2-4 6-6 10-6', 'M17 11.5h.01M21 13h.01'),
  join: drawnIcon('M3 19c1-6 4-9 7-10M14 9c3 1 6 4 7 10', dot(12, 9)),
  explode: drawnIcon('M3 20V9M7 5h10M21 9v11'),
  reverse: drawnIcon(ARCH, 'M9 16h6M11 14l-2 2 2 2'),
  offset: drawnIcon('M2 19C4 0 20 0 22 19', 'M8 19c1-9 7-9 8 0'),
  fillet: drawnIcon('M4 21v-7A10 10 0 0 1 14 4h7', 'M4 8V4h4'),
  filletCorners: drawnIcon('M9 4h6a5 5 0 0 1 5 5v6a5 5 0 0 1-5 5H9a5 5 0 0 1-5-5V9a5 5 0 0 1 5-5Z'),
  blend: drawnIcon('M2 18h3M19 6h3', 'M8 18c5 0 3-12 8-12'),
  match: drawnIcon('M2 18h6M12 18c6 0 8-5 9-13', dot(10, 18), 'M10 5v7M7.5 9.5 10 12l2.5-2.5'),
  isocurve: drawnIcon('M3 7V4h3M18 4h3v3M21 17v3h-3M6 20H3v-3', 'M3 13c6-6 12 4 18-2'),
  insertKnot: drawnIcon(ARCH, 'M12 14v6M9 17h6'),
  removeKnot: drawnIcon(ARCH, 'M9 17h6'),
  corner: drawnIcon('M3 20c4-1 7-6 8.5-13M21 20c-4-1-7-6-8.5-13', dot(12, 5)),
  refine: drawnIcon(ARCH, 'M7 17v3M12 15v5M17 17v3'),
  raiseDegree: drawnIcon(ARCH, 'M12 21v-7M9 17l3-3 3 3'),
  rebuild: drawnIcon('M3 14C6 2 18 2 21 14', dot(5, 19), dot(12, 19), dot(19, 19)),
  weight: drawnIcon('M3 21c6-2 6-10 9-10s3 8 9 10', 'M9 5a3 3 0 1 0 6 0a3 3 0 1 0-6 0'),
  closure: drawnIcon('M9 19C1 16 3 4 12 4s11 12 3 15', 'M12 19.5h.01'),
  toNurbs: drawnIcon('M3 14C6 2 18 2 21 14', 'M6 19h12M15 16l3 3-3 3'),
};
