import { z } from 'zod';
import { type Complex, divide, magnitude, scaled } from '../core/complex-matrix.js';
import { checkOptions, type OptionShape, validate } from '../core/documents.js';
import { InputError } from '../core/errors.js';
import { formatQuantity } from '../core/quantity.js';
import { logSpace, quantile } from '../core/vectors.js';
import { type Circuit, fitCircuit, type Values } from './circuit-fit.js';
import type { Impedance } from '../impedance/impedance-file.js';
import { MIL_TERMINATION, type Termination, terminationFlow } from './termination.js';

const KINDS = ['termination', 'baseplate'] as const;

export interface ParasiticsOptions {
  /** How many terminations were joined for the measurement; 2 by default. */
  readonly joined?: number;
  readonly fromHz?: number;
  readonly toHz?: number;
}

export interface ParasiticsFit {
  readonly kind: (typeof KINDS)[number];
  /** The keys of one line's termination; or a baseplate's `capacitance`, `resistance` and `inductance`. */
  readonly values: Readonly<Record<string, number>>;
  /** The keys of those that the data ask for. The others are 0 or MIL-STD-461's. */
  readonly fitted: readonly string[];
  /** R.m.s., relative to the measured impedance. */
  readonly error: number;
  /** In the band that was fitted. */
  readonly measured: Impedance;
  readonly modelOhms: readonly Complex[];
  readonly warnings: readonly string[];
}

const OPTIONS: OptionShape<ParasiticsOptions> = {
  joined: z.literal([1, 2, 3, 4], 'give the number of lines that were joined, from 1 to 4.').optional(),
  fromHz: z.number().optional(),
  toHz: z.number().optional(),
};
const LEAST_POINTS = 10;
const [POOR, UNUSABLE] = [0.08, 0.7];
const BLEED_OHMS = 1000;
/** Under this frequency no LISN looks like so small a capacitor. */
const [MOST_STRAY_FARADS, INDUCTIVE_HZ] = [5e-8, 3e5];
/** Without any of these, the values hold only in the band of the data. */
const HIGH_FREQUENCY_KEYS = {
  termination: ['jumper_inductance', 'jumper_capacitance', 'inboard_parasitic'],
  baseplate: ['inductance'],
};

/** Of the lowest tenth of the points, if they are those of a capacitor. */
function lowFarads({ frequenciesHz, ohms }: Impedance): number | undefined {
  const low = ohms.slice(0, Math.ceil(ohms.length / 10));
  const farads = low.map(({ re, im }, i) => (-im > Math.abs(re) ? -1 / (2 * Math.PI * frequenciesHz[i] * im) : 0));
  return quantile(farads, 0.5) || undefined;
}

function lisnStarts(): Values[] {
  return [BLEED_OHMS, MIL_TERMINATION.inboard_resistance].flatMap((ohms) =>
    [1e-11, 1e-10].flatMap((farads) =>
      [5e-6, 5e-5, 5e-4].map((inductance) => ({
        ...MIL_TERMINATION,
        inductance,
        inboard_resistance: ohms,
        jumper_capacitance: farads,
        inboard_parasitic: farads,
        outboard_parasitic: farads,
      })),
    ),
  );
}

/**
 * Of a bare inductor with so much capacitance in all. Its resonances are too sharp to be found from afar. The first is
 * that of the inductor with C_po, and the nearer the second follows, the smaller C_po's share is.
 */
function floatingStarts({ frequenciesHz, ohms }: Impedance, farads: number): Values[] {
  const first = ohms.findIndex(({ im }, i) => i > ohms.length / 10 && im > 0);
  const second = ohms.findIndex(({ im }, i) => i > first && im < 0);
  const [zeroHz, poleHz] = [first, second].map((i) => Math.sqrt(frequenciesHz[i] * frequenciesHz[i - 1]));
  const share = Math.min(0.9, 1 - (zeroHz / poleHz) ** 2);
  const seen = share > 0 ? [{ share, inductance: 1 / ((2 * Math.PI * zeroHz) ** 2 * share * farads) }] : [];
  const guessed = logSpace(2e-6, 2e-3, 7).map((inductance) => ({ share: 0.1, inductance }));
  return [...seen, ...guessed].flatMap(({ share: outboard, inductance }) =>
    [0.05, 0.3, 0.7].map((jumper) => ({
      inductance,
      inboard_capacitance: 0,
      inboard_resistance: 0,
      outboard_capacitance: 0,
      outboard_resistance: 0,
      jumper_inductance: 0,
      jumper_capacitance: jumper * (1 - outboard) * farads,
      inboard_parasitic: (1 - jumper) * (1 - outboard) * farads,
      outboard_parasitic: outboard * farads,
    })),
  );
}

/** Of a cable and a winding with so much capacitance in all. */
function motorStarts(farads: number): Values[] {
  return [0.03, 0.3].flatMap((cable) =>
    [3, 30, 300].map((ohms) => ({
      inductance: 0,
      inboard_capacitance: (1 - 1.2 * cable) * farads,
      inboard_resistance: ohms,
      outboard_capacitance: 0,
      outboard_resistance: 0,
      jumper_inductance: 0,
      jumper_capacitance: cable * farads,
      inboard_parasitic: 0.2 * cable * farads,
      outboard_parasitic: 0,
    })),
  );
}

/** Lemmon 2020 section III-C: the jumpers joined, against the ground plane, with the far ends open. */
function terminationCircuit(data: Impedance, joined: number): Circuit {
  const farads = (lowFarads(data) ?? Infinity) / joined;
  const floats = farads < MOST_STRAY_FARADS && data.frequenciesHz[0] < INDUCTIVE_HZ;
  const { inductance, inboard_capacitance, outboard_capacitance, outboard_resistance } = MIL_TERMINATION;
  return {
    ohmsAt: (values, hz) => {
      const { volts, amps } = terminationFlow(values as Values & Termination, hz);
      return scaled(divide(volts, amps), 1 / joined);
    },
    starts: (floats ? [...floatingStarts(data, farads), ...motorStarts(farads)] : lisnStarts()).flatMap((start) =>
      [1e-7, 4e-7, 1.6e-6, ...(floats ? [1e-5] : [])].map((henries) => ({ ...start, jumper_inductance: henries })),
    ),
    // Where the data cannot tell C_t from C_pi, all of it goes to C_pi.
    usual: {
      outboard_parasitic: 0,
      jumper_capacitance: 0,
      inboard_parasitic: 0,
      jumper_inductance: 0,
      outboard_capacitance,
      outboard_resistance,
      inboard_capacitance,
      inductance,
    },
  };
}

/** Lemmon 2020 section IV. */
function baseplateCircuit(data: Impedance): Circuit {
  const capacitance = lowFarads(data);
  if (capacitance === undefined) {
    throw new InputError(
      "at its lowest frequencies this is no capacitor, as a baseplate is. Measure further down, or check the phase's sign.",
      { file: data.source },
    );
  }
  return {
    ohmsAt: (values, hz) => {
      const omega = 2 * Math.PI * hz;
      return { re: values.resistance, im: omega * values.inductance - 1 / (omega * values.capacitance) };
    },
    starts: [1e-9, 3e-8, 1e-6, 3e-5].flatMap((inductance) =>
      [0.1, 10].map((resistance) => ({ capacitance, resistance, inductance })),
    ),
    usual: { resistance: 0, inductance: 0 },
  };
}

function inBand(data: Impedance, { fromHz = 0, toHz = Infinity }: ParasiticsOptions): Impedance {
  const isKept = (_: unknown, i: number): boolean => {
    const [hz, size] = [data.frequenciesHz[i], magnitude(data.ohms[i])];
    return hz >= fromHz && hz <= toHz && size > 0 && size < Infinity;
  };
  const band = { ...data, frequenciesHz: data.frequenciesHz.filter(isKept), ohms: data.ohms.filter(isKept) };
  const count = new Set(band.frequenciesHz).size;
  if (count >= LEAST_POINTS) return band;
  throw new InputError(`only ${count} usable frequencies lie in the band, and a fit needs ${LEAST_POINTS}. Widen it.`, {
    file: data.source,
  });
}

/** Fits a termination to its common-mode impedance, or a series RLC to the impedance from a terminal to the baseplate. */
export function fitParasitics(
  kind: ParasiticsFit['kind'],
  data: Impedance,
  options: ParasiticsOptions = {},
): ParasiticsFit {
  validate(z.enum(KINDS), kind, () => undefined, ['kind']);
  checkOptions(OPTIONS, options);
  if (kind === 'baseplate' && options.joined !== undefined)
    throw new InputError('"joined" is for a termination. Remove it.');
  const measured = inBand(data, options);
  const circuit = kind === 'baseplate' ? baseplateCircuit(measured) : terminationCircuit(measured, options.joined ?? 2);
  const { values, fitted, error } = fitCircuit(circuit, measured);
  const misfit =
    `the circuit of a ${kind} misses these data by ${(100 * error).toFixed(0)} % r.m.s. Leave out noisy ends or ` +
    'further resonances with --from and --to, and check what was measured.';
  if (!(error <= UNUSABLE)) throw new InputError(misfit, { file: data.source });
  const top = formatQuantity(measured.frequenciesHz[measured.ohms.length - 1], 'Hz', 3);
  const unseen = HIGH_FREQUENCY_KEYS[kind].filter(
    (key) => !fitted.includes(key) && !(key === 'inboard_parasitic' && values.inductance === 0),
  );
  const tooLow =
    `${data.source}: up to ${top} the data do not show ${unseen.join(' or ')}. The other values make up for that, so ` +
    'they hold only together and in this band.';
  const lossy = `${data.source}: the data end under the resonance, so the resistance is mostly the insulation's loss. Measure further up.`;
  return {
    kind,
    values,
    fitted,
    error,
    measured,
    modelOhms: Array.from(measured.frequenciesHz, (hz) => circuit.ohmsAt(values, hz)),
    warnings: [
      ...data.warnings,
      ...(error > POOR ? [`${data.source}: ${misfit}`] : []),
      ...(kind === 'baseplate' && measured.ohms.every(({ im }) => im < 0) ? [lossy] : []),
      ...(unseen.length > 0 ? [tooLow] : []),
    ],
  };
}
