import { type Complex, inverse, magnitude, scaled } from '../../core/complex-matrix.js';
import {
  acrossLines,
  identityPlus,
  pairEntry,
  pairInverse,
  type PairMatrices,
  pairProduct,
} from '../../core/pair-matrices.js';
import { firstIndexAtOrAbove } from '../../core/vectors.js';
import { REFERENCE_OHMS } from '../../network/network.js';
import type { Supply } from '../../setup/supply.js';
import { nominalVolts } from '../operating-point.js';
import { admittanceOf, idealLoad, type LinearPart, responsesOf, seenThrough } from './chain.js';
import type { EquivalentSource } from './source.js';

/** The highest impedance that the converter sees at its input, with its own passive input and a stiff supply. */
interface ImpedancePeak {
  readonly ohms: number;
  readonly frequencyHz: number;
}

/** What the filters do to the supply, far below the emissions. */
export interface SupplyPath {
  /** At the converter's terminals under its load. */
  readonly arrivingVolts: number;
  /** On DC; absent if the filter's resonance lies under its data. */
  readonly peak?: ImpedancePeak;
  /** On AC, to earth from the line with more capacitance to it; absent if a part is a measured one. */
  readonly leakageAmps?: number;
}

const WIRING_OHMS = 1e-3;

function ohmsAcross(reflection: PairMatrices, count: number): Complex[] {
  const impedance = pairProduct(identityPlus(1, reflection), pairInverse(identityPlus(-1, reflection)));
  return Array.from({ length: count }, (_, k) => scaled(acrossLines(impedance, k), REFERENCE_OHMS));
}

/** The least size of an admittance. Where it turns from inductive to capacitive between two points, it is real. */
function leastAdmittance(admittances: readonly Complex[], frequenciesHz: Float64Array): ImpedancePeak {
  let peak = { ohms: 0, frequencyHz: frequenciesHz[0] };
  admittances.forEach((y, k) => {
    const next = admittances.at(k + 1) ?? y;
    const share = y.im < 0 && next.im > 0 ? y.im / (y.im - next.im) : 0;
    const ohms = 1 / (share > 0 ? Math.max(1e-9, y.re + share * (next.re - y.re)) : magnitude(y));
    const frequencyHz = frequenciesHz[k] * (frequenciesHz[1] / frequenciesHz[0]) ** share;
    if (ohms > peak.ohms) peak = { ohms, frequencyHz };
  });
  return peak;
}

function impedancePeak({ grid, input }: EquivalentSource, outputOhms: readonly Complex[], dataFromHz: number) {
  const slowHz = grid.frequenciesHz.subarray(0, outputOhms.length);
  const first = firstIndexAtOrAbove(slowHz, dataFromHz);
  const lowest = outputOhms.at(first);
  if (!input || !lowest || (first > 0 && lowest.im <= 0)) return undefined;
  const inputAdmittance = admittanceOf(input);
  // The noise of a measurement must not take away the DC resistance.
  const leastOhms = first > 0 ? Math.max(WIRING_OHMS, outputOhms[0].re) : WIRING_OHMS;
  const admittances = outputOhms.map((ohms, k) => {
    // Under its data a filter that is still inductive goes on as R and L.
    const { re, im } = k < first ? { re: lowest.re, im: (lowest.im * slowHz[k]) / slowHz[first] } : ohms;
    const [filter, own] = [
      inverse({ re: Math.max(re, leastOhms), im }),
      scaled(acrossLines(inputAdmittance, k), 0.25 / REFERENCE_OHMS),
    ];
    return { re: filter.re + own.re, im: filter.im + own.im };
  });
  return leastAdmittance(admittances, slowHz);
}

function leakageAmps(parts: readonly LinearPart[], supply: Supply, { grid, lisns }: EquivalentSource) {
  if ('dc' in supply || parts.some(({ isMeasured }) => isMeasured)) return undefined;
  const responses = responsesOf(parts);
  const y = admittanceOf(seenThrough(idealLoad(1, lisns.reflection), responses).reflection);
  const toEarth = [0, 1].map((line) => pairEntry(y, 0, line, 0).im + pairEntry(y, 0, line, 1).im);
  return (supply.ac * Math.max(...toEarth) * supply.frequency) / (REFERENCE_OHMS * grid.frequenciesHz[0]);
}

export function supplyPathOf(source: EquivalentSource, parts: readonly LinearPart[], supply: Supply): SupplyPath {
  const { grid, lisns, operatingPoint } = source;
  const responses = responsesOf(parts);
  const { reflection, reading } = seenThrough(idealLoad(-1, lisns.reflection), responses);
  const outputOhms = ohmsAcross(reflection, grid.slowCount);
  // By reciprocity, the share of a current that reaches the shorted supply is that of its voltage that comes back.
  const gains = pairProduct(reading, pairInverse(identityPlus(-1, reflection)));
  const dropVolts = Math.max(outputOhms[0].re, -outputOhms[0].im) * operatingPoint.inputAmps;
  const dataFromHz = Math.max(0, ...responses.map(({ fromHz }) => fromHz));
  return {
    arrivingVolts: Math.max(0, acrossLines(gains, 0).re * nominalVolts(supply) - dropVolts),
    peak: parts.length > 0 ? impedancePeak(source, outputOhms, dataFromHz) : undefined,
    leakageAmps: leakageAmps(parts, supply, source),
  };
}
