import { basename } from 'node:path';
import { formatQuantity } from '../core/quantity.js';
import { importSubcircuit } from '../spice/import-subcircuit.js';
import { buckSubcircuit } from './buck.js';
import type { Part } from './filter-parts.js';
import type { Converter } from './setup.js';

export interface ConverterPart extends Part {
  /** The time after which everything in it repeats. */
  readonly periodS: number;
  /** It cannot be steady before this. */
  readonly startUpS: number;
  /** A built-in converter's output node, and the voltage meant for it against line 2. */
  readonly output?: { readonly node: string; readonly volts: number };
}

export const CONVERTER_TITLES = {
  buck: 'Open-loop buck with a MOSFET, a Schottky diode and their parasitics',
} as const;

const PINS = ['line1', 'line2', 'chassis'];

export function converterPart(converter: Converter, name: string, supplyVolts: number): ConverterPart {
  if ('netlist' in converter) {
    const imported = importSubcircuit(converter, name, PINS);
    const description = `${imported.name} in ${basename(converter.netlist)}, period ${formatQuantity(converter.period, 's')}`;
    return { ...imported, name, description, periodS: converter.period };
  }
  const { frequency, output_voltage: volts, output_current: amps } = converter;
  return {
    name,
    text: buckSubcircuit(converter, supplyVolts, name),
    description: `buck, ${formatQuantity(volts, 'V')} at ${formatQuantity(amps, 'A')}, ${formatQuantity(frequency, 'Hz')}`,
    files: [],
    warnings: [],
    periodS: 1 / frequency,
    startUpS: 0,
    output: { node: 'out', volts },
  };
}
