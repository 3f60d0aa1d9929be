import { basename } from 'node:path';
import type { Termination } from '../../common-mode/termination.js';
import { InputError } from '../../core/errors.js';
import { formatRange, type FrequencyRange } from '../../core/frequency-range.js';
import type { Monitor } from '../../core/progress.js';
import { minAndMax } from '../../core/vectors.js';
import { correctionDb, readCorrection } from '../../receiver/correction.js';
import type { Limit } from '../../receiver/limit.js';
import { type LisnPart, standardLisn } from '../lisns.js';
import type { Supply } from '../supply.js';
import { measuredLisn, type MeasuredLisnPart } from './measured.js';
import { netlistLisn } from './netlist.js';
import { correctionFile, type OwnLisn } from './schema.js';
import { terminationLisn } from './termination.js';

const NAME = 'emispice_lisn';
/** More than this at the top of the scan is an attenuator's loss, not a coupling capacitor's. */
const MOST_UNCORRECTED_DB = 1;

type Corrected = Pick<LisnPart, 'correctionDb' | 'description' | 'files' | 'warnings'>;

const UNCORRECTED: Corrected = { correctionDb: () => 0, description: 'read at its port', files: [], warnings: [] };

function correctedByFile(file: string, scanned: FrequencyRange): Corrected {
  const table = readCorrection(file);
  const [fromHz, toHz] = minAndMax(table.frequenciesHz);
  const held = `${file}: the correction covers ${formatRange({ fromHz, toHz })}. Beyond that its last values are held.`;
  return {
    correctionDb: (hz) => correctionDb(table, hz),
    description: `corrected by ${basename(file)}`,
    files: [file],
    warnings: [...(table.warnings ?? []), ...(fromHz > scanned.fromHz || toHz < scanned.toHz ? [held] : [])],
  };
}

/** `isAtTerminal` is whether the standard refers its limits to the equipment terminal, if a standard is known. */
function correctionOf(
  lisn: OwnLisn,
  { lossDb }: MeasuredLisnPart,
  scanned: FrequencyRange,
  isAtTerminal?: boolean,
): Corrected {
  const file = correctionFile(lisn);
  if ('touchstone' in lisn && !lossDb) {
    if ((lisn.correction ?? 'terminal') === 'terminal') return { ...UNCORRECTED, description: 'read at its terminal' };
    throw new InputError('a 1-port is read at its terminal, ahead of any loss. Remove "correction".', {
      file: lisn.touchstone,
    });
  }
  if (file !== undefined) return correctedByFile(file, scanned);
  if (lisn.correction === 'none') return UNCORRECTED;
  if (lossDb && (lisn.correction === 'terminal' || isAtTerminal !== false)) {
    return { ...UNCORRECTED, correctionDb: lossDb, description: 'corrected to its terminal' };
  }
  const warnings = [];
  if (lossDb && lossDb(scanned.toHz) > MOST_UNCORRECTED_DB) {
    warnings.push(
      `The LISN loses ${lossDb(scanned.toHz).toFixed(1)} dB from its terminal to its port, and the spectrum is that ` +
        'much too low. Give "correction: terminal".',
    );
  }
  if (isAtTerminal) {
    warnings.push(
      "The standard's limits hold at the equipment terminal, but the LISN is read at its port, which is 4.5 dB lower " +
        'at 10 kHz and more behind an attenuator. Give its loss as "correction: loss.csv", or "correction: none".',
    );
  }
  return { ...UNCORRECTED, warnings };
}

/** The user's LISN. The standard that it follows, or else the limit's, says how it is fed and read. */
export function ownLisn(
  lisn: OwnLisn | { termination: Termination },
  { supply, scanned, limit }: { supply: Supply; scanned: FrequencyRange; limit?: Limit },
  monitor: Monitor,
): LisnPart {
  if ('termination' in lisn) return terminationLisn(lisn.termination, NAME, limit);
  const standardName = lisn.standard ?? limit?.lisn;
  const standard = standardName && standardLisn(standardName, supply, scanned, limit);
  const wiring = standard?.wiring ?? {};
  const part: MeasuredLisnPart =
    'netlist' in lisn ? netlistLisn(lisn, NAME) : measuredLisn(lisn, NAME, { supply, scanned, wiring }, monitor);
  const corrected = correctionOf(lisn, part, scanned, standard && standard.correctionDb(scanned.fromHz) > 0);
  return {
    ...part,
    description: `${part.description}, ${corrected.description}`,
    correctionDb: corrected.correctionDb,
    range: part.range ?? standard?.range,
    // A measured network's model holds the source's impedance.
    wiring: 'netlist' in lisn ? wiring : {},
    files: [...part.files, ...corrected.files],
    warnings: [...part.warnings, ...corrected.warnings, ...(lisn.standard && standard ? standard.warnings : [])],
  };
}
