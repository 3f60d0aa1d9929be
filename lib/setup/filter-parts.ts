import { basename } from 'node:path';
import { entry } from '../core/complex-matrix.js';
import { InputError } from '../core/errors.js';
import type { Monitor } from '../core/progress.js';
import { formatQuantity, formatRange, type FrequencyRange } from '../core/quantity.js';
import type { FilterModel } from '../fitting/filter-model.js';
import { fitNetwork } from '../fitting/fit-network.js';
import { readModel } from '../fitting/model-file.js';
import { evaluateModel, orderOf } from '../fitting/rational-model.js';
import { readTouchstone } from '../network/touchstone.js';
import { importSubcircuit } from '../spice/import-subcircuit.js';
import { formatSubcircuit } from '../synthesis/subcircuit.js';
import type { Part } from './part.js';
import type { Filter } from './setup.js';

export interface FilterPart extends Part {
  /** What each pin but the last, which is the reference, joins: line 0 or 1, on the supply's or the converter's side. */
  readonly pins: readonly { readonly line: number; readonly facesSupply: boolean }[];
  readonly model?: FilterModel;
}

const NETLIST_PINS = ['in1', 'in2', 'out1', 'out2', 'ref'];
/** Data this far above the scan cost poles, and so time, and change nothing in it. */
const fitTop = ({ toHz }: FrequencyRange): number => Math.max(3 * toHz, 110e6);

function checkPorts(ports: number, { line }: { line?: number }, file: string): void {
  if (ports !== 2 && ports !== 4) {
    throw new InputError(`the bench has two lines, so a filter needs 2 or 4 ports, but this has ${ports}.`, { file });
  }
  if (ports === 4 && line !== undefined) throw new InputError('a 4-port sits in both lines. Remove "line".', { file });
}

function modelFor(filter: Exclude<Filter, { netlist: string }>, scanned: FrequencyRange, { onProgress }: Monitor) {
  if ('model' in filter) {
    const model = readModel(filter.model);
    checkPorts(model.ports, filter, filter.model);
    return { model, file: filter.model };
  }
  const network = readTouchstone(filter.touchstone);
  checkPorts(network.ports, filter, filter.touchstone);
  const { lines, order, from: fromHz, dc_resistance: dcResistanceOhms } = filter;
  const hasPointsBelow = (network.frequenciesHz.at(50) ?? Infinity) < fitTop(scanned);
  const toHz = filter.to ?? (hasPointsBelow ? fitTop(scanned) : undefined);
  const { model } = fitNetwork(network, { lines, order, fromHz, toHz, dcResistanceOhms, onProgress });
  return { model, file: filter.touchstone };
}

/** Whether the supply's DC gets through every line. A netlist's is not known before it runs. */
export function conductsDc({ model }: FilterPart): boolean {
  if (!model) return true;
  const s = evaluateModel(model, 0);
  return model.lines.every(({ supplyPort, loadPort }) => entry(s, loadPort, supplyPort).re > 0.01);
}

export function filterPart(filter: Filter, name: string, scanned: FrequencyRange, monitor: Monitor): FilterPart {
  if ('netlist' in filter) {
    const imported = importSubcircuit(filter, name, NETLIST_PINS);
    const pins = [0, 1, 2, 3].map((pin) => ({ line: pin % 2, facesSupply: pin < 2 }));
    return { ...imported, name, pins, description: `${imported.name} in ${basename(filter.netlist)}` };
  }
  const { model, file } = modelFor(filter, scanned, monitor);
  const firstLine = (filter.line ?? 1) - 1;
  const pins = Array.from({ length: model.ports }, (_, port) => {
    const index = model.lines.findIndex((line) => line.supplyPort === port || line.loadPort === port);
    return { line: firstLine + index, facesSupply: model.lines[index].supplyPort === port };
  });
  const unbacked = [
    ...(model.fromHz > 1.02 * scanned.fromHz ? [`below ${formatQuantity(model.fromHz, 'Hz')}`] : []),
    ...(model.toHz < 0.98 * scanned.toHz ? [`above ${formatQuantity(model.toHz, 'Hz')}`] : []),
  ];
  return {
    name,
    pins,
    model,
    text: formatSubcircuit(model, name),
    description:
      `${basename(file)}${model.ports === 2 ? ` in line ${firstLine + 1}` : ''}, ${orderOf(model.poles)} poles, ` +
      `within ${model.error.worstDb.toFixed(2)} dB of its data from ${formatRange(model)}`,
    files: [file],
    warnings: [
      ...model.warnings,
      ...unbacked.map(
        (where) => `${file}: the model has no data ${where}, so the spectrum there rests on extrapolation.`,
      ),
    ],
  };
}
