import { renderNetlist } from '../spice/template.js';

/*
 * ngspice cannot change its largest time step during a run, but it reads its options again on `resume`. So a pacer,
 * sines across capacitors apart from the circuit, sets the step through the truncation error.
 *
 * With chgtol above every charge in the deck, the trapezoidal step obeys h³ = 72·E/|q'''| on each capacitor, where
 * E = trtol·reltol·chgtol. The pacer's charges are sized to make this the wanted step, and its phases keep the largest
 * |q'''| steady. The circuit's own parts shorten the step further where they need to. Under `SETTLING_OPTIONS` the
 * tolerance is relative, and the pacer allows steps some hundred times longer.
 */

/** E, in coulombs (webers for an inductor). */
const ERROR_PER_STEP = 1e-12;
/** Of every deck. */
export const RELTOL = 1e-3;
const CHGTOL = 100;
const PHASES = 6;
/** The pacer turns this far in a step: enough for its third difference to stand above rounding. */
const RADIANS_PER_STEP = 0.003;

/**
 * For settling, in two passes. Gear's method damps the ringing that coarse steps cannot follow. The first pass gets
 * through the start-up cheaply but misplaces switching edges, by some percent of a buck's output; the second does not.
 */
export const SETTLING_OPTIONS = ['method=gear trtol=200 chgtol=1e-12', 'trtol=20'] as const;
export const RECORDING_OPTIONS = `method=trap trtol=${ERROR_PER_STEP / (RELTOL * CHGTOL)} chgtol=${CHGTOL}`;

/** Elements that hold the step between 0.99 and 1 times `stepS` under `RECORDING_OPTIONS`. */
export function pacerElements(stepS: number, periodS: number): string {
  // A whole number of turns in a period gives every period the same steps.
  const frequencyHz = Math.ceil((RADIANS_PER_STEP * periodS) / (2 * Math.PI * stepS)) / periodS;
  const leastShare = Math.cos(Math.PI / (2 * PHASES));
  return renderNetlist('pacer', {
    frequencyHz,
    farads: (72 * ERROR_PER_STEP) / (leastShare * (2 * Math.PI * frequencyHz * stepS) ** 3),
    degrees: Array.from({ length: PHASES }, (_, phase) => (180 * phase) / PHASES),
  });
}
