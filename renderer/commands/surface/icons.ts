import { dot } from '../curve/icons';
import { drawnIcon } from '../framework/drawn-icon';

const PATCH = 'M3 6c6-5 12 3 18-2v14c-6 5-12-3-18 2Z';

export const SURFACE_ICONS = {
  plane: drawnIcon('M7 7h15l-5 10H2Z'),
  box: drawnIcon('M12 3 4 7v10l8 4 8-4V7Z', 'm4 7 8 4 8-4M12 11v10'),
  sphere: drawnIcon('M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0', 'M3 12c2 5 16 5 18 0'),
  cylinder: drawnIcon('M5 6a7 3 0 1 0 14 0a7 3 0 1 0-14 0v12a7 3 0 0 0 14 0V6'),
  cone: drawnIcon('M4 18 12 3l8 15a8 3 0 0 1-16 0Z'),
  torus: drawnIcon('M2 12a10 7 0 1 0 20 0a10 7 0 1 0-20 0', 'M7 11c2 3 8 3 10 0M9 12c1-2 5-2 6 0'),
  fourCorners: drawnIcon('M5 8 18 4l2 15-16-1Z', dot(5, 8), dot(18, 4), dot(20, 19), dot(4, 18)),
  bezierPatch: drawnIcon(PATCH, 'M9 9h.01M15 10h.01M9 14h.01M15 15h.01'),
  patchGrid: drawnIcon(PATCH, 'M12 5v14M3 13c6-5 12 3 18-2'),
  extrude: drawnIcon('M2 8c4-4 9 2 13-2v12c-4 4-9-2-13 2Z', 'M20 18V5M17.5 7.5 20 5l2.5 2.5'),
  revolve: drawnIcon('M8 4c2 5-4 7-3 12 1 3 3 4 7 4s6-1 7-4c1-5-5-7-3-12Z', 'M12 1v5M12 10v3M12 17v6'),
  developable: drawnIcon('M7 6c3-2 7-2 10 0l5 13c-6-4-14-4-20 0z', 'M10.3 4.6 8.5 16.4M13.7 4.6l1.8 11.8'),
  ruled: drawnIcon('M3 6c6-6 12 4 18-2M3 20c6 2 12-6 18 0', 'M3 6v14M9 4.5V19M15 5.5V17.5M21 4v16'),
  loft: drawnIcon('M6 4c3 3 9 3 12 0M3 11c4 4 14 4 18 0M6 19c3 3 9 3 12 0', 'M6 4c-4 6-4 9 0 15M18 4c4 6 4 9 0 15'),
  sweep: drawnIcon('M3 19a3.5 2 0 1 0 7 0a3.5 2 0 1 0-7 0', 'M3 19C3 9 9 3 20 3c2 2 2 5 0 7-6 0-10 3-10 9'),
  sweepTwoRails: drawnIcon('M2 20C4 14 8 12 9 6M22 20c-2-6-4-8-4-14', 'M2 20c4-7 16-7 20 0M9 6c2-3 7-3 9 0'),
  patch: drawnIcon('M4 4c5 3 11 3 16 0-3 5-3 11 0 16-5-3-11-3-16 0 3-5 3-11 0-16Z'),
  network: drawnIcon(
    'M2 7c6-3 14-3 20 0M2 13c6-3 14-3 20 0M2 19c6-3 14-3 20 0',
    'M6 3C4 9 4 15 6 21M12 2v19M18 3c2 6 2 12 0 18',
  ),
  offset: drawnIcon('M3 10c6-5 9 3 14-1v10c-5 4-8-4-14 1Z', 'M7 5c6-5 9 3 14-1v10'),
  insertKnot: drawnIcon(PATCH, 'M12 9v6M9 12h6'),
  removeKnot: drawnIcon(PATCH, 'M9 12h6'),
  crease: drawnIcon('M2 9c4 0 8-2 10-6 2 4 6 6 10 6v11c-4 0-8-2-10-6-2 4-6 6-10 6Z', 'M12 3v11'),
  refine: drawnIcon(PATCH, 'M7.5 4.5v14M12 5v14M16.5 5.5v14'),
  raiseDegree: drawnIcon(PATCH, 'M12 16V9M9 12l3-3 3 3'),
  rebuild: drawnIcon(PATCH, 'M8 12h.01M12 12h.01M16 12h.01'),
  closure: drawnIcon('M10 9C2 8 3 3 12 3s10 5 2 6', 'M4.5 6v11c0 2 3 3 5.5 3V9M19.5 6v11c0 2-3 3-5.5 3V9'),
  split: drawnIcon('M2 6c3-2 5-2 7.5-1.5v14C7 18 5 18 2 20Z', 'M14.5 5.5C17 6 19 6 22 4v14c-3 2-5 2-7.5 1.5Z'),
};
