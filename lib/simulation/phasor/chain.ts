import {
  identityPlus,
  pairCount,
  pairDiagonal,
  pairInverse,
  type PairMatrices,
  pairProduct,
  pairSum,
} from '../../core/pair-matrices.js';

/* Everything is in waves at 50 Ω on each line: V = a + b and I = (a − b)/50. They stay finite at a short or an open. */

/** A part's S-matrix in four blocks, by the side at which the wave leaves. */
export interface PartResponse {
  readonly supplySide: PairMatrices;
  readonly toSupply: PairMatrices;
  readonly toConverter: PairMatrices;
  readonly converterSide: PairMatrices;
  /** Where its data begin; 0 for a circuit. */
  readonly fromHz: number;
}

/** What a wave meets that runs towards the supply. */
export interface Load {
  readonly reflection: PairMatrices;
  /** What is read at the far end, for each unit of the wave. */
  readonly reading: PairMatrices;
}

function behind(load: Load, part: PartResponse): Load {
  const echoes = pairInverse(identityPlus(-1, pairProduct(part.supplySide, load.reflection)));
  const passed = pairProduct(echoes, part.toSupply);
  return {
    reflection: pairSum(part.converterSide, pairProduct(part.toConverter, load.reflection, passed)),
    reading: pairProduct(load.reading, passed),
  };
}

/** A load as the converter sees it through some parts, which are in their order from the supply on. */
export function seenThrough(load: Load, parts: readonly PartResponse[]): Load {
  return parts.reduce(behind, load);
}

/** Both lines shorted to the ground plane (−1) or left open (1). Its reading is the wave that arrives. */
export function idealLoad(reflection: -1 | 1, like: PairMatrices): Load {
  return { reflection: pairDiagonal(pairCount(like), reflection), reading: pairDiagonal(pairCount(like), 1) };
}

/** 50·Y of a reflection. */
export function admittanceOf(reflection: PairMatrices): PairMatrices {
  return pairProduct(identityPlus(-1, reflection), pairInverse(identityPlus(1, reflection)));
}

/**
 * The wave that leaves the converter into `load`, for each unit of the reading that it gave with `reference`.
 *
 * The converter is a source e behind its reflection Γ, so a = e + Γ·Γₗ·a with either load. That is Shang 2017 eq. 13 for
 * two coupled lines, whose matrices keep the conversion between the modes.
 */
export function outgoingWave(converter: PairMatrices, reference: Load, load: Load): PairMatrices {
  const mismatch = ({ reflection }: Load): PairMatrices => identityPlus(-1, pairProduct(converter, reflection));
  return pairProduct(pairInverse(mismatch(load)), mismatch(reference), pairInverse(reference.reading));
}
