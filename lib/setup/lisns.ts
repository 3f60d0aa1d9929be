import { renderNetlist } from '../spice/template.js';

/** Each has a template of the same name, with the pins supply, equipment, port and ground. */
export const LISN_TITLES = { cispr25: 'CISPR 25 artificial network, 5 µH' } as const;

export type LisnName = keyof typeof LISN_TITLES;

export const LISN_NAMES = Object.keys(LISN_TITLES) as [LisnName, ...LisnName[]];

export function lisnSubcircuit(lisn: LisnName): { name: string; text: string } {
  const name = `lisn_${lisn}`;
  return { name, text: renderNetlist(lisn, { name }) };
}
