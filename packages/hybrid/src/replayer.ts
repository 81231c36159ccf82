import { InputError, Run, type RunOptions } from "@koszul/core";
import { type F4Trace, f4, recordF4, replayF4 } from "@koszul/f4";
import { commonRing, type Polynomial } from "@koszul/polynomial";

interface Recording {
  readonly trace: F4Trace;
  readonly endsInOne: boolean;
  fits: number;
}

const isUnit = <E>(basis: readonly Polynomial<E>[]): boolean => basis[0]?.isConstant() === true;

/** The reduced basis of non-zero polynomials, if it takes no computation. */
export function evidentBasis<E>(system: readonly Polynomial<E>[]): Polynomial<E>[] | undefined {
  if (system.length === 0) return [];
  return system.some((f) => f.isConstant()) ? [system[0].ring.one] : undefined;
}

/**
 * Reduced bases of many systems of one shape, by replaying an earlier run of F4 wherever that is sound.
 *
 * A replay that ends in 1 has written 1 in the ideal, so it is a proof although it left out the rows that
 * vanished. Any other replay reduces those rows too. What is recorded thus affects the time, never the basis.
 *
 * Over GF(q) each matrix has unusual pivots with probability about 1/q, in the recorded run as in any other.
 * So two recordings are kept: the one that has fitted most often, and the latest.
 */
export class Replayer {
  /** How many bases came from a replay. */
  replayed = 0;
  private readonly exact: boolean;
  private recordings: Recording[] = [];
  private recorded = 0;
  private asked = 0;

  /** With `exact`, nothing rests on random combinations of rows. */
  constructor(options: { exact?: boolean } = {}) {
    this.exact = options?.exact === true;
  }

  /** The reduced Gröbner basis, as `f4` gives it. */
  basis<E>(polynomials: readonly Polynomial<E>[], options: RunOptions = {}): Polynomial<E>[] {
    if (!Array.isArray(polynomials)) throw new InputError("expected a list of polynomials");
    if (polynomials.length === 0) return [];
    const system = commonRing<E>(polynomials).polynomials.filter((f) => !f.isZero());
    const evident = evidentBasis(system);
    if (evident) return evident;
    const run = new Run(options);
    this.asked++;
    for (const recording of this.recordings) {
      const basis = replayF4(recording.trace, system, { verify: !recording.endsInOne, run })?.basis;
      if (!basis || isUnit(basis) !== recording.endsInOne) continue;
      this.replayed++;
      recording.fits++;
      this.recordings.sort((a, b) => b.fits - a.fits);
      return basis;
    }
    // Recording costs more than running. Where replays rarely fit, as over GF(2), it all but stops.
    if (this.recorded > this.replayed + Math.log2(this.asked))
      return f4(system, { exact: this.exact, run }).basis;
    this.recorded++;
    const { basis, trace } = recordF4(system, { exact: this.exact, run });
    if (isUnit(basis) || !this.exact)
      this.recordings = [...this.recordings.slice(0, 1), { trace, endsInOne: isUnit(basis), fits: 0 }];
    return basis;
  }
}
