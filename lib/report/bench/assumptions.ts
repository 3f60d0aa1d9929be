import { formatQuantity } from '../../core/wording.js';
import type { Converter } from '../../setup/converter-parts.js';
import type { CheckedSetup } from '../../setup/setup.js';

const PHASOR_ASSUMPTION =
  'By the phasor method, the converter is a source behind an impedance that the filter does not change.';

function listed(farads: Readonly<Record<string, number | undefined>>): string {
  return Object.entries(farads)
    .flatMap(([node, value]) => (value === undefined ? [] : `${node} ${formatQuantity(value, 'F')}`))
    .join(', ');
}

function converterAssumptions(converter: Converter): string[] {
  if ('netlist' in converter) {
    return [
      'The converter has the parasitics of its netlist and no others. Common mode flows only through its capacitances to the chassis.',
    ];
  }
  if (converter.type === 'measured') {
    return [
      "The converter's noise sources stay as they were measured, whatever the filter. Its own conversion between the modes is left out.",
    ];
  }
  if (converter.type === 'cem') {
    return [
      'The converter has no differential mode, which adds to each line and may set the margin.',
      ...(converter.waveform === undefined
        ? ['The switching is a trapezoid without ringing, which holds only roughly above about 5 MHz.']
        : []),
    ];
  }
  return [
    'The converter runs open-loop in its steady state. Its devices do not heat up or break down.',
    `The capacitances to the chassis set the common mode: ${listed(converter.chassis_capacitance)}. ` +
      'Above a few MHz these and the other parasitics decide the result, and their defaults are only of a usual size.',
  ];
}

/** What any result for this setup takes for granted. */
export function benchAssumptions({ converter, filter, harness, radiated }: CheckedSetup, isPhasor = false): string[] {
  if (radiated) {
    return [
      "Only the voltage that the board's ground puts between the two cables radiates. The board's own loops and the " +
        "switch node's capacitance to its surroundings are left out.",
      'The board is linear, and the converter runs open-loop in its steady state.',
    ];
  }
  const parts = filter.filter((part) => !('harness' in part));
  const isAllLinear = parts.every((part) => !('netlist' in part));
  return [
    ...converterAssumptions(converter),
    ...(isPhasor ? [PHASOR_ASSUMPTION] : []),
    ...(parts.length > 0
      ? [
          `The filter is linear${isAllLinear ? '' : ', but for what its netlist holds'}: no choke saturates, and no capacitor loses capacitance under bias.`,
          'Nothing couples past the filter, neither between its parts nor from the converter to the supply leads.',
        ]
      : []),
    ...(harness || parts.length < filter.length
      ? ['The harness is bare wire in air, without insulation, twist or shield.']
      : ['The wires between the parts have no length.']),
  ];
}
