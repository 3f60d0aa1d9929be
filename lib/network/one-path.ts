import { entry, matrixFrom } from '../core/complex-matrix.js';
import { entryName, type Findings, type Network } from './network.js';
import { measuredConnection } from './two-terminal.js';

/**
 * An analyser that drives only port 1 leaves S12 and S22 at a constant, or copies S21 and S11 into them. This fills in
 * what was left out: by reciprocity, and for S22 by taking the part as symmetric.
 */
export function completeOnePath(network: Network): Findings & { network: Network } {
  const { source, ports, s } = network;
  const isConstant = (k: number): boolean => s.every(({ re, im }) => re[k] === s[0].re[k] && im[k] === s[0].im[k]);
  const isCopy = (k: number, of: number): boolean => s.every(({ re, im }) => re[k] === re[of] && im[k] === im[of]);
  // Analysers write 0, or in dB and magnitude formats "0 0", which is 1, or some −200 dB.
  const isBlank = (k: number): boolean =>
    s.length === 1 ? s[0].re[k] === 0 && s[0].im[k] === 0 : isConstant(k) && isFiller(s[0].re[k], s[0].im[k]);
  const place = (k: number): [number, number] => [Math.floor(k / ports), k % ports];
  const twin = (k: number): number => (ports === 2 ? 3 - k : (k % ports) * ports + Math.floor(k / ports));
  const blanks = [...Array(ports * ports).keys()].filter((k) => isBlank(k) && !isBlank(twin(k)));

  if (blanks.length > 0) {
    const names = (entries: number[]): string => entries.map((k) => entryName(...place(k))).join(' and ');
    const lacksReflection = blanks.some((k) => k % (ports + 1) === 0);
    const warning =
      `${source}: this is a one-path export: ${names(blanks)} ${blanks.length > 1 ? 'were' : 'was'} not measured, and ` +
      `a fit copies ${names(blanks.map(twin))}.` +
      (lacksReflection ? ' That is right only for a symmetric part; else measure it turned round as well.' : '');
    const filled = s.map((matrix) =>
      matrixFrom(ports, (row, column) => {
        const k = row * ports + column;
        return entry(matrix, ...place(blanks.includes(k) ? twin(k) : k));
      }),
    );
    return { network: { ...network, s: filled }, warnings: [warning], notes: [] };
  }
  if (ports !== 2 || !isCopy(3, 0) || !isCopy(1, 2)) return { network, warnings: [], notes: [] };
  const copies = 'S12 and S22 are copies of S21 and S11, as in a one-path export';
  if (measuredConnection(network)) {
    return { network, warnings: [], notes: [`${copies}, which is right for a two-terminal part.`] };
  }
  const warning = `${source}: ${copies}. That is right only for a symmetric part; else measure it turned round as well.`;
  return { network, warnings: [warning], notes: [] };
}

function isFiller(re: number, im: number): boolean {
  return Math.hypot(re, im) < 1e-4 || (re === 1 && im === 0);
}
