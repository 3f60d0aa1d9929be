import { writeOutputs } from '../core/output-files.js';
import type { FilterFit } from '../fitting/fit-network.js';
import type { Reception } from '../receiver/receive.js';
import type { Simulation } from '../simulation/simulate.js';
import { type FitOutputOptions, fitResults } from './fit-results.js';
import { receptionResults } from './reception-results.js';
import type { Results } from './results.js';
import { simulationResults } from './simulation-results.js';

function resultsOf(result: FilterFit | Reception | Simulation, options: FitOutputOptions): Results {
  if ('spectra' in result) return simulationResults(result);
  return 'spectrum' in result ? receptionResults(result) : fitResults(result, options);
}

/** Writes the files that the matching command writes, and returns their names. The options are for a fit. */
export function writeResults(
  result: FilterFit | Reception | Simulation,
  folder: string,
  options: FitOutputOptions = {},
): string[] {
  const { files, inputs } = resultsOf(result, options);
  writeOutputs(folder, files, inputs);
  return Object.keys(files);
}
