const SUFFIX_EXPONENTS: Record<string, number> = { t: 12, g: 9, meg: 6, k: 3, m: -3, u: -6, n: -9, p: -12, f: -15 };

/** A literal by SPICE's rules, in which `M` is milli and other letters are ignored. NaN for anything else. */
export function parseSpiceNumber(token: string): number {
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(meg|[tgkmunpf])?[a-z]*$/.exec(token.toLowerCase());
  if (!match) return NaN;
  const suffix = match.at(2);
  return Number(match[1]) * 10 ** (suffix ? SUFFIX_EXPONENTS[suffix] : 0);
}
