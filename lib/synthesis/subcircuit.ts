import { InputError, quote } from '../core/errors.js';
import { formatRange } from '../core/quantity.js';
import type { FilterModel } from '../fitting/filter-model.js';
import { orderOf, realise } from '../fitting/rational-model.js';
import { formatLines } from '../network/lines.js';
import { REFERENCE_OHMS } from '../network/network.js';
import { renderNetlist } from '../spice/template.js';

/** A name that is safe in both SPICE dialects and as a file name. */
export function toSubcircuitName(text: string): string {
  return text.replace(/\W/g, '_').slice(0, 60) || 'filter';
}

export function checkSubcircuitName(name: string): void {
  if (name === toSubcircuitName(name)) return;
  throw new InputError(
    `the name ${quote(name)} may hold only up to 60 letters, digits and underscores. Try "${toSubcircuitName(name)}".`,
  );
}

/**
 * `.subckt name p1 … pn ref` for LTspice and ngspice: Negri's wave ports (eq. 5 to 8) around a state-space realisation
 * of S. It has no inductor, which the two would read differently, and no negative R or C.
 */
export function formatSubcircuit(model: FilterModel, name: string): string {
  checkSubcircuitName(name);
  const gains = (values: ArrayLike<number>): { port: number; gain: number }[] =>
    Array.from(values, (gain, port) => ({ port: port + 1, gain })).filter(({ gain }) => gain !== 0);
  return renderNetlist('state-space', {
    name,
    notes: [
      `${orderOf(model.poles)} poles, passive, backed by data from ${formatRange(model)}.`,
      ...(model.lines.length > 0 ? [`Lines, supply side first: ${formatLines(model.lines)}.`] : []),
      ...model.warnings.map((warning) => `Warning: ${warning}`),
    ],
    referenceOhms: REFERENCE_OHMS,
    reflectedGain: 2 / REFERENCE_OHMS,
    ports: Array.from({ length: model.ports }, (_, port) => ({
      port: port + 1,
      direct: gains(model.constant.subarray(port * model.ports, (port + 1) * model.ports)),
    })),
    states: realise(model).map(({ rate, own, input, partner, outputs }, index) => ({
      state: index + 1,
      farads: 1 / rate,
      ohms: -1 / own,
      input: input === undefined ? null : input + 1,
      partner: partner ? { state: partner.index + 1, gain: partner.gain } : null,
      outputs: gains(outputs),
    })),
  });
}
