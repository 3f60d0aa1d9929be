import { KeyError } from '../../core/documents.js';
import { formatQuantity, type FrequencyRange } from '../../core/quantity.js';
import { type Board, noiseResponse } from '../../radiation/noise-circuit.js';
import { BANDS } from '../../receiver/bands.js';
import type { Limit } from '../../receiver/limit.js';
import { scanRange } from '../../receiver/scan-range.js';
import { type Chopper, chopperCycle } from '../converters/choppers.js';
import { coilValues } from '../converters/losses.js';
import type { CheckedSetup } from '../setup.js';
import type { Radiated } from './schema.js';

/** A setup whose result is the field of its cables. */
export interface FieldSetup {
  readonly setup: CheckedSetup;
  readonly radiated: Radiated;
  readonly converter: Chopper;
  readonly volts: number;
  readonly board: Board;
  readonly scanned: FrequencyRange;
}

/** Where the capacitors are only their inductance. */
const LOOP_HZ = 1e8;
const LEAST_HENRIES = 1e-12;

const fault = (path: string, message: string): KeyError => new KeyError(path.split('.'), message);

function checkSources({ edge_time: edgeS, waveform, trace, shunt }: Radiated, converter: Chopper, volts: number): void {
  if (edgeS !== undefined && waveform !== undefined)
    throw fault('radiated.edge_time', 'radiated.waveform has the edges. Remove either.');
  if (waveform === undefined && trace)
    throw fault('radiated.trace', 'this goes with radiated.waveform. Give that, or remove this.');
  if (shunt !== undefined && trace?.length !== 2) {
    throw fault(
      'radiated.shunt',
      "this is for the diode's current, the second entry of radiated.trace. Give that, or remove this.",
    );
  }
  const { duty, offShare } = chopperCycle(converter, volts);
  const pulseS = Math.min(duty, offShare) / converter.frequency;
  if (edgeS !== undefined && edgeS > pulseS / 2) {
    throw fault(
      'radiated.edge_time',
      `the switch or the diode conducts for only ${formatQuantity(pulseS, 's', 3)}. Give under half of that.`,
    );
  }
}

/** Throws for a setup that the model of Yao 2022 does not cover. It opens no file. */
export function fieldSetupOf(setup: CheckedSetup, radiated: Radiated): FieldSetup {
  const { converter, supply, receiver } = setup;
  if (!(
    'type' in converter &&
    (converter.type === 'buck' || converter.type === 'boost' || converter.type === 'buck-boost')
  )) {
    throw fault(
      'converter',
      'the radiated field is worked out for the types buck, boost and buck-boost. Give one, or remove "radiated".',
    );
  }
  if (!('dc' in supply)) throw fault('supply', 'the radiated field is worked out on DC. Give that, like {dc: 12}.');
  if (converter.spread)
    throw fault('converter.spread', 'the radiated field is worked out for a fixed frequency. Remove this.');
  const part = setup.filter.length > 0 ? 'filter' : setup.harness && 'harness';
  if (part)
    throw fault(part, 'this has no place in the radiated model, whose cables are under radiated.antenna. Remove it.');
  checkSources(radiated, converter, supply.dc);
  const { type, input_capacitor, output_capacitor } = converter;
  return {
    setup,
    radiated,
    converter,
    volts: supply.dc,
    board: { ...radiated, type, input_capacitor, output_capacitor, coil: coilValues(converter) },
    scanned: scanRange({ fromHz: receiver.from ?? BANDS.CD.fromHz, toHz: receiver.to ?? BANDS.CD.toHz }),
  };
}

export function checkLimitKind({ radiated }: CheckedSetup, limit?: Limit): void {
  if (!limit || !limit.field === !radiated) return;
  throw fault(
    'limit',
    radiated
      ? `${limit.title} is for conducted emissions. Give one in dBµV/m, such as cispr25-alse-5 or cispr32-b-10m.`
      : `${limit.title} is for a field. Describe the board under "radiated", or give a conducted limit.`,
  );
}

/** The conducted bench in which the switch and the diode are simulated, with the board's share of the commutation loop. */
export function switchingSetup({ setup, converter, board }: FieldSetup): CheckedSetup {
  const { loopOhms } = noiseResponse(board, LOOP_HZ, { re: 1e9, im: 0 });
  const stiff = (part: Chopper['input_capacitor']) => ({ ...part, inductance: LEAST_HENRIES });
  return {
    ...setup,
    radiated: undefined,
    limit: undefined,
    receiver: { traces: setup.receiver.traces },
    converter: {
      ...converter,
      loop_inductance: converter.loop_inductance + Math.max(0, loopOhms.im / (2 * Math.PI * LOOP_HZ)),
      input_capacitor: stiff(converter.input_capacitor),
      output_capacitor: stiff(converter.output_capacitor),
      sensesDiode: true,
    },
  };
}
