import type { FilterModel } from '../fitting/filter-model.js';
import { renderNetlist } from '../spice/template.js';
import { checkSubcircuitName } from './subcircuit.js';

/** Pins lie on LTspice's grid of 16 units. */
const PIN_PITCH = 32;
const HALF_WIDTH = 64;

/** An LTspice symbol for `name.lib`, with the supply side on the left and each line on one row. */
export function formatSymbol({ ports, lines }: FilterModel, name: string): string {
  checkSubcircuitName(name);
  const rows =
    lines.length > 0
      ? lines.map((line) => [line.supplyPort, line.loadPort])
      : Array.from({ length: ports }, (_, port) => [port]);
  const bottom = (rows.length + 1) * PIN_PITCH;
  const pins = rows.flatMap((row, i) =>
    row.map((port, side) => ({
      x: side === 0 ? -HALF_WIDTH : HALF_WIDTH,
      y: (i + 1) * PIN_PITCH,
      side: side === 0 ? 'LEFT' : 'RIGHT',
      name: `p${port + 1}`,
      order: port + 1,
    })),
  );
  pins.push({ x: 0, y: bottom, side: 'BOTTOM', name: 'ref', order: ports + 1 });
  return renderNetlist('symbol', { name, halfWidth: HALF_WIDTH, bottom, pins: pins.sort((a, b) => a.order - b.order) });
}
