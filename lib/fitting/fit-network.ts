import { z } from 'zod';
import { checkOptions, type OptionShape } from '../core/documents.js';
import { InputError, RunError } from '../core/errors.js';
import type { Monitor } from '../core/progress.js';
import { formatQuantity, formatRange } from '../core/quantity.js';
import { largestSingularValue } from '../core/singular-values.js';
import { firstIndexAtOrAbove, largest, minAndMax } from '../core/vectors.js';
import { chooseLines } from '../network/find-lines.js';
import { formatLines } from '../network/lines.js';
import type { Network } from '../network/network.js';
import { type DcPoint, findDcPoint } from './dc-point.js';
import type { FilterModel } from './filter-model.js';
import { type ComparedCurve, compareWithData, type FitError } from './fit-error.js';
import { enforcePassivity } from './passivity-enforcement.js';
import { fitsWorthKeeping, growingPoleSets, LOWEST_ORDER, type PoleSet } from './pole-search.js';
import { orderOf } from './rational-model.js';
import { type ResidueFit, toModel } from './residues.js';
import { type FitData, modalResponses } from './responses.js';

export interface FitOptions extends Monitor {
  /** Like "1-3,2-4", supply side first in each pair. Found from the data if absent. */
  readonly lines?: string;
  /** The band of the data to fit; all of it by default. */
  readonly fromHz?: number;
  readonly toHz?: number;
  /** The number of poles, of which four lie outside the band. The smallest that fits by default. */
  readonly order?: number;
  /** The DC resistance of each line. Taken from the data if absent. */
  readonly dcResistanceOhms?: number;
}

export interface FilterFit {
  readonly model: FilterModel;
  /** The data that were fitted. */
  readonly data: Network;
  readonly curves: readonly ComparedCurve[];
}

const number = z.number().optional();
const OPTIONS = {
  lines: z.string().optional(),
  fromHz: number,
  toHz: number,
  order: number,
  dcResistanceOhms: number,
} satisfies OptionShape<FitOptions>;

export const MAX_FIT_PORTS = 8;
const LEAST_POINTS = 8;
export const MAX_ORDER = 100;
const MAX_AUTOMATIC_ORDER = 64;
/** A passive model this close to the data is kept without trying higher orders. */
const GOOD_ERROR_DB = 0.5;
const POOR_ERROR_DB = 1.5;
const POOR_DEVIATION = 0.15;
const ORDERS_TRIED = 3;

/** Even, and low enough to leave pole relocation twice as many equations as unknowns. */
function highestOrderFor(points: number): number {
  return Math.min(MAX_ORDER, 4 + 2 * Math.floor(points / 4));
}

function selectBand(network: Network, { fromHz = 0, toHz = Infinity, order, dcResistanceOhms }: FitOptions): Network {
  const refuse = (message: string): never => {
    throw new InputError(message, { file: network.source });
  };
  if (network.ports > MAX_FIT_PORTS) refuse(`${network.ports} ports are over the limit of ${MAX_FIT_PORTS} for a fit.`);
  if (dcResistanceOhms !== undefined && !(dcResistanceOhms >= 0 && dcResistanceOhms <= 1e6)) {
    refuse('the DC resistance must be from 0 to 1 MΩ.');
  }
  const start = firstIndexAtOrAbove(network.frequenciesHz, Math.max(fromHz * (1 - 1e-9), Number.MIN_VALUE));
  const end = firstIndexAtOrAbove(network.frequenciesHz, toHz * (1 + 1e-9));
  if (end - start < LEAST_POINTS) {
    const [lowest, highest] = minAndMax(network.frequenciesHz);
    refuse(
      `a fit needs ${LEAST_POINTS} frequencies above 0 Hz, and the band to fit holds ${Math.max(0, end - start)}. ` +
        `The file covers ${formatRange({ fromHz: lowest, toHz: highest })}. Widen the band, or measure more points.`,
    );
  }
  const highestOrder = highestOrderFor(end - start);
  if (order !== undefined && !(Number.isInteger(order) && order >= LOWEST_ORDER && order <= highestOrder)) {
    refuse(`the order must be a whole number from ${LOWEST_ORDER} to ${highestOrder} for these data.`);
  }
  return { ...network, frequenciesHz: network.frequenciesHz.slice(start, end), s: network.s.slice(start, end) };
}

function candidateFits(data: FitData, dc: DcPoint, { order, onProgress }: FitOptions): Iterable<ResidueFit> {
  const automatic = Math.min(MAX_AUTOMATIC_ORDER, highestOrderFor(data.frequenciesHz.length));
  function* reported(): Generator<PoleSet> {
    for (const set of growingPoleSets(data, order ?? automatic, dc.matrix)) {
      onProgress?.({ stage: 'Fitting', detail: `${orderOf(set.fit.poles)} poles` });
      yield set;
    }
  }
  return order === undefined ? fitsWorthKeeping(reported()) : [...reported()].slice(-1).map(({ fit }) => fit);
}

export function isPoorFit({ worstDb, largestDeviation }: FitError): boolean {
  return worstDb > POOR_ERROR_DB || largestDeviation > POOR_DEVIATION;
}

function qualityWarnings({ model: { error }, data }: FilterFit): string[] {
  const gain = largest(data.s.map(largestSingularValue));
  const warnings = [];
  if (gain > 1.02) {
    warnings.push(
      `the data give out energy (singular values up to ${gain.toPrecision(3)}), which no passive model can follow. ` +
        "Check the analyser's calibration.",
    );
  }
  if (isPoorFit(error)) {
    warnings.push(
      `the model fits poorly: ${error.worstDb.toFixed(1)} dB off at ${formatQuantity(error.worstHz, 'Hz')}, and ` +
        `up to ${error.largestDeviation.toPrecision(2)} in S. Look at the report of "emispice fit"; a narrower band ` +
        'or a higher order may help.',
    );
  }
  return warnings.map((warning) => `${data.source}: ${warning}`);
}

/** Fits a stable, reciprocal model that is passive from DC to infinity, or throws. */
export function fitNetwork(network: Network, options: FitOptions = {}): FilterFit {
  checkOptions(OPTIONS, options);
  const band = selectBand(network, options);
  const { lines, warnings: lineWarnings } = chooseLines(band, options.lines);
  const dc = findDcPoint(band, lines, {
    zeroHzRow: network.frequenciesHz[0] === 0 ? network.s[0] : undefined,
    givenOhms: options.dcResistanceOhms,
  });
  const data = modalResponses(band, lines);
  const [fromHz, toHz] = minAndMax(band.frequenciesHz);
  const foundLines = options.lines === undefined && lines.length > 1;
  const described = {
    lines,
    fromHz,
    toHz,
    dcResistanceOhms: dc.lineOhms,
    assumptions: [
      ...(foundLines ? [`The lines are ${formatLines(lines)}, by the data, with port 1 facing the supply.`] : []),
      dc.note,
    ],
    warnings: [...network.warnings, ...lineWarnings, ...dc.warnings],
  };

  let best: FilterFit | undefined;
  let tried = 0;
  for (const candidate of candidateFits(data, dc, options)) {
    options.onProgress?.({ stage: 'Enforcing passivity', detail: `${orderOf(candidate.poles)} poles` });
    const passive = enforcePassivity(data, candidate);
    if (passive) {
      const rational = toModel(data, passive);
      const { error, curves } = compareWithData(rational, band, lines, data);
      if (!best || error.worstDb < 0.8 * best.model.error.worstDb) {
        best = { model: { ...rational, ...described, error }, data: band, curves };
      }
    }
    if (++tried === ORDERS_TRIED || (best && best.model.error.worstDb <= GOOD_ERROR_DB)) break;
  }
  if (!best) {
    throw new RunError(
      `${network.source}: found no passive model for these data. Check that the part is passive, or try another ` +
        'band or order.',
    );
  }
  return { ...best, model: { ...best.model, warnings: [...described.warnings, ...qualityWarnings(best)] } };
}
