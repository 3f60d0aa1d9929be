export const FORMS = ['state-space', 'branch-a', 'branch-b', 'admittance'] as const;
/** The kind of circuit in which a model is written. */
export type Form = (typeof FORMS)[number];
