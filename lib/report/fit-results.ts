import { basename, parse } from 'node:path';
import { formatQuantity, formatRange } from '../core/quantity.js';
import { minAndMax } from '../core/vectors.js';
import { type FilterFit, isPoorFit } from '../fitting/fit-network.js';
import { formatModel, modelFacts } from '../fitting/model-file.js';
import { evaluateModel, orderOf } from '../fitting/rational-model.js';
import { insertionLossDb, insertionLossKinds } from '../network/insertion-loss.js';
import { formatLines } from '../network/lines.js';
import { formatSubcircuit, toSubcircuitName } from '../synthesis/subcircuit.js';
import { formatSymbol } from '../synthesis/symbol.js';
import { roundedRange } from './axes.js';
import { type Column, formatCsv } from './csv.js';
import { COLOURS, type Plot } from './plot.js';
import { assembleResults, type Results } from './results.js';

const MOST_CURVES = 4;

function insertionLosses({ model, data }: FilterFit): (Column & { label: string })[] {
  const modelled = Array.from(data.frequenciesHz, (frequencyHz) => evaluateModel(model, frequencyHz));
  return insertionLossKinds(model.lines).map((kind) => ({
    name: `${kind}_db`,
    label: kind,
    values: modelled.map((s) => insertionLossDb(s, model.lines, kind)),
    decimals: 3,
  }));
}

function plots(fit: FilterFit, losses: ReturnType<typeof insertionLosses>): Plot[] {
  const { model, data } = fit;
  const plot = (
    title: string,
    label: string,
    curves: { label: string; colour: string; style?: 'wide'; y: ArrayLike<number> }[],
  ): Plot => ({
    title,
    x: { label: 'Frequency', unit: 'Hz', isLog: true, from: model.fromHz, to: model.toHz },
    y: {
      label,
      ...roundedRange(...minAndMax(curves.flatMap(({ y }) => minAndMax(Array.from(y).filter(Number.isFinite))))),
    },
    curves: curves.map(({ y, ...curve }) => ({ ...curve, pieces: [{ x: data.frequenciesHz, y }] })),
  });
  const compared = fit.curves.slice(0, MOST_CURVES);
  const overlay = compared.flatMap(({ name, dataDb, modelDb }, i) => [
    { label: `${name} data`, colour: COLOURS[i], style: 'wide' as const, y: dataDb },
    { label: `${name} model`, colour: COLOURS[i], y: modelDb },
  ]);
  const errors = compared.map(({ name, dataDb, modelDb }, i) => ({
    label: name,
    colour: COLOURS[i],
    y: modelDb.map((db, k) => db - dataDb[k]),
  }));
  const lossCurves = losses.map(({ label, values }, i) => ({ label, colour: COLOURS[i], y: values }));
  return [
    plot('Data and model, at 50 Ω per port', 'Magnitude (dB)', overlay),
    {
      ...plot('Model less data', 'Error (dB)', errors),
      caption: 'The error quoted above leaves out points deeper than 90 dB, or within 20 dB of the noise in the data.',
    },
    ...(losses.length > 0 ? [plot('CISPR 17 insertion loss of the model, 50 Ω to 50 Ω', 'Loss (dB)', lossCurves)] : []),
  ];
}

/** `name` is that of the subcircuit and its files; the data file's by default. */
export function fitResults(fit: FilterFit, name = toSubcircuitName(parse(fit.data.source).name)): Results {
  const { model, data } = fit;
  const { error } = model;
  const order = orderOf(model.poles);
  const losses = insertionLosses(fit);
  const pins = `${name} ${Array.from({ length: model.ports }, (_, port) => `p${port + 1}`).join(' ')} ref`;
  const lossFile = formatCsv([{ name: 'frequency_hz', values: data.frequenciesHz }, ...losses]);
  return assembleResults({
    command: 'fit',
    page: {
      title: `Model of ${basename(data.source)}`,
      headline: {
        tone: isPoorFit(error) ? 'bad' : 'good',
        text: `${isPoorFit(error) ? 'POOR FIT: a passive' : 'A passive'} model with ${order} poles, from ${formatRange(model)}`,
        details: [
          `Against the data: ${error.worstDb.toFixed(2)} dB at worst (at ${formatQuantity(error.worstHz, 'Hz', 3)}), ` +
            `${error.percentile95Db.toFixed(2)} dB at the 95th percentile.`,
        ],
      },
      warnings: model.warnings,
      plots: plots(fit, losses),
      tables: [],
      facts: [
        ['Subcircuit', pins],
        ['Lines', formatLines(model.lines) || 'none'],
        ['Passivity', 'shown from DC to infinity by the Hamiltonian test'],
        ...model.assumptions.map((assumption) => ['Assumed', assumption] as const),
      ],
    },
    notes: [...model.assumptions, `Subcircuit: ${pins}`],
    summary: { name, order, passive: true, ...modelFacts(model) },
    files: {
      [`${name}.lib`]: formatSubcircuit(model, name),
      [`${name}.asy`]: formatSymbol(model, name),
      [`${name}.model.json`]: formatModel(model),
      ...(losses.length > 0 && { 'insertion-loss.csv': lossFile }),
    },
    inputs: [data.source],
  });
}
