import { withPlace } from '@batten/core/errors/with-place';
import { expect, it } from 'vitest';

it('gives a place without its rounding noise, and keeps small coordinates', () => {
  expect(withPlace({ message: 'No.', places: [[700, 1e-4, 2.7e-8]] })).toBe('No. Look near (700, 0.0001, 0).');
});
