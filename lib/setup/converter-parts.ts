import { formatQuantity } from '../core/quantity.js';
import { buckSubcircuit } from './buck.js';
import type { ConverterPart } from './part.js';
import type { Converter } from './setup.js';
import { userConverter } from './user-converter.js';

export const CONVERTER_TITLES = {
  buck: 'Open-loop buck with a MOSFET, a Schottky diode and their parasitics',
} as const;

export function converterPart(converter: Converter, name: string, supplyVolts: number): ConverterPart {
  if ('netlist' in converter) return userConverter(converter, name);
  const { frequency, output_voltage: volts, output_current: amps } = converter;
  return {
    name,
    text: buckSubcircuit(converter, supplyVolts, name),
    description: `buck, ${formatQuantity(volts, 'V')} at ${formatQuantity(amps, 'A')}, ${formatQuantity(frequency, 'Hz')}`,
    files: [],
    warnings: [],
    periodS: 1 / frequency,
    startUpS: 0,
    reservoirs: [{ name: 'the output capacitor', nodes: ['xconverter.out', 'converter2'] }],
    output: { node: 'out', volts },
  };
}
