import { z } from 'zod';
import { section } from '../../core/documents.js';
import { quantity } from '../fields.js';

export type Lines = 1 | 2 | 'both';

// Absent parasitics stay absent here, so that they follow the part's size when a study varies it.
const resistance = quantity('Ω', 1e-5, 100).optional();
const inductance = quantity('H', 1e-11, 1e-6).optional();
const winding = {
  resistance,
  capacitance: quantity('F', 1e-14, 5e-9).optional(),
  core_resistance: quantity('Ω', 1, 1e7).optional(),
};
const line = z
  .preprocess((given: Lines) => (typeof given === 'string' ? given.toLowerCase() : given), z.literal([1, 2, 'both']))
  .optional();

/** By the key that marks each kind, and holds its value. */
export const LUMPED_KINDS = {
  x_capacitor: section({ x_capacitor: quantity('F', 1e-10, 0.02), resistance, inductance }),
  y_capacitor: section({ y_capacitor: quantity('F', 1e-12, 2.2e-6), resistance, inductance, line }),
  cm_choke: section({
    cm_choke: quantity('H', 1e-7, 0.2),
    leakage: quantity('H', 1e-10, 0.01).optional(),
    ...winding,
  }).refine((choke) => choke.leakage === undefined || choke.leakage <= choke.cm_choke / 2, {
    path: ['leakage'],
    error: 'this is over half of the inductance, where about 1 % is usual. Check the prefixes of both.',
  }),
  inductor: section({
    inductor: quantity('H', 1e-8, 0.05),
    ...winding,
    damping_resistance: quantity('Ω', 0.01, 1e5).optional(),
    damping_inductance: quantity('H', 1e-9, 0.05).optional(),
    line,
  }).refine((coil) => coil.damping_inductance === undefined || coil.damping_resistance !== undefined, {
    path: ['damping_inductance'],
    error: 'an inductor alone damps nothing. Give damping_resistance too.',
  }),
  damper: section({ damper: quantity('F', 1e-10, 0.02), resistance: quantity('Ω', 1e-3, 1e4), inductance }),
};

type LumpedKind = keyof typeof LUMPED_KINDS;
export type Lumped<Kind extends LumpedKind = LumpedKind> = z.output<(typeof LUMPED_KINDS)[Kind]>;

export function isLumped(part: object): part is Lumped {
  return Object.keys(LUMPED_KINDS).some((mark) => mark in part);
}
