import { CONFIRM } from '../simulation/phasor/assumptions.js';
import { type Assessment, marginOf } from './assessor.js';
import { setupOf, valuesOf } from './designs.js';
import { yieldOf } from './monte-carlo.js';
import type { Candidate, FailedCase, Outline } from './result.js';
import type { CheckedStudy } from './study.js';

/** All that is known of one candidate. */
export interface Entry {
  readonly phasor: Assessment;
  readonly transient?: Assessment;
  readonly samples?: readonly Assessment[];
  readonly outline?: Outline;
}

/** Within this, the two methods cannot be told apart, and the confirmed candidate is the safer choice. */
const CONFIRMED_BONUS_DB = 1;
const MOST_DISAGREEMENT_DB = 3;

/** The transient's assessment, if that has a margin. */
export function confirmed({ transient }: Entry): Assessment | undefined {
  return transient?.failed.length === 0 ? transient : undefined;
}

/** Those that have a margin, best first. */
export function ranked(entries: readonly Entry[]): Entry[] {
  const score = (entry: Entry): number =>
    marginOf(confirmed(entry) ?? entry.phasor) + (confirmed(entry) ? CONFIRMED_BONUS_DB : 0);
  return entries.filter(({ phasor }) => phasor.failed.length === 0).sort((a, b) => score(b) - score(a));
}

/** Without its figures. */
const wordingOf = (warning: string): string => warning.replace(/-?\d[\d.]* \S+/g, '');

/** Each once, with the worst operating point that has it if some have not. */
export function warningsOf(assessment: Assessment, kind: 'warnings' | 'runWarnings'): string[] {
  const { solved } = assessment;
  const said = new Map<string, string>();
  for (const { point, [kind]: warnings } of solved) {
    for (const warning of warnings) {
      const isGeneral = solved.every((other) => other[kind].includes(warning));
      const where = point.map(({ path, value }) => `${path} = ${value.label}`).join(', ');
      const wording = wordingOf(warning);
      if (!said.has(wording)) said.set(wording, isGeneral ? warning : `With ${where}: ${warning}`);
    }
  }
  return [...said.values()];
}

function marginWarnings(entry: Entry): string[] {
  const { phasor, transient } = entry;
  const [own, checked] = [warningsOf(phasor, 'warnings'), confirmed(entry)];
  const failure = transient?.failed.at(0);
  if (failure) return [`The transient failed, so its margin is not confirmed: ${failure.reason}`, ...own];
  if (!checked) return own;
  const gapDb = Math.abs(marginOf(checked) - marginOf(phasor));
  const disagreement =
    `The two methods differ by ${gapDb.toFixed(1)} dB. The transient counts; candidates that were not confirmed may ` +
    'be off by as much.';
  const shared = warningsOf(phasor, 'runWarnings');
  const ofTransient = warningsOf(checked, 'warnings').filter((warning) => !shared.includes(warning));
  const isOutdone = (warning: string): boolean =>
    warning.endsWith(CONFIRM) || ofTransient.some((other) => wordingOf(other) === wordingOf(warning));
  return [
    ...(gapDb > MOST_DISAGREEMENT_DB ? [disagreement] : []),
    ...own.filter((warning) => !isOutdone(warning)),
    ...ofTransient,
  ];
}

function yieldWarnings({ samples }: Entry): string[] {
  if (samples?.length === 0) return ['No tolerance applies to it, so it has no yield.'];
  const unsolved = samples?.filter(({ failed }) => failed.length > 0).length ?? 0;
  return unsolved > 0
    ? [`${unsolved} of its samples could not be solved and count as failing, so its yield may be too low.`]
    : [];
}

export function candidateOf(study: CheckedStudy, entry: Entry, rank: number): Candidate {
  const { phasor, samples } = entry;
  const checked = confirmed(entry);
  const { method, design, solved } = checked ?? phasor;
  const [{ worst, point, outline = entry.outline }] = solved;
  const [values, operatingPoint] = valuesOf(study, design, point);
  const extreme = (key: 'stabilityDb' | 'leakageAmps', pick: (...values: number[]) => number): number | undefined => {
    const known = phasor.solved.flatMap(({ checks }) => checks?.[key] ?? []);
    return known.length > 0 ? pick(...known) : undefined;
  };
  // The samples are solved by phasor, and move with what the transient found of the nominal design.
  const shiftDb = worst.marginDb - marginOf(phasor);
  return {
    rank,
    values,
    ...worst,
    method,
    phasorMarginDb: marginOf(phasor),
    transientMarginDb: checked && marginOf(checked),
    operatingPoint,
    setup: setupOf(study, design, point).setup,
    stabilityDb: extreme('stabilityDb', Math.min),
    leakageAmps: extreme('leakageAmps', Math.max),
    yield: samples?.length ? yieldOf(samples.map((sample) => marginOf(sample) + shiftDb)) : undefined,
    outline,
    warnings: [...marginWarnings(entry), ...yieldWarnings(entry)],
  };
}

export function failuresOf(study: CheckedStudy, { phasor, transient, samples = [] }: Entry): FailedCase[] {
  const of = ({ design, method, failed }: Assessment, sample?: number): FailedCase[] =>
    failed.map(({ point, reason }) => {
      const [values, operatingPoint] = valuesOf(study, design, point);
      return { values, operatingPoint, method, sample, reason };
    });
  return [...of(phasor), ...(transient ? of(transient) : []), ...samples.flatMap((sample, i) => of(sample, i + 1))];
}
