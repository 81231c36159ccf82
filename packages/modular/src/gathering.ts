import { Random, type Run } from "@koszul/core";
import { DenominatorSearch } from "./denominator.js";
import { type Fraction, Reconstruction, type Sample } from "./reconstruction.js";

/** The lattice costs about a millisecond a prime, and more as the primes add up: small jobs do without. */
const LATTICE = { minResidues: 256, maxPrimes: 4096 };

/** Collects the residues of a list of fractions, prime by prime, and decides when to try to rebuild them. */
export class Gathering {
  private readonly samples: Sample[] = [];
  private readonly reconstruction: Reconstruction;
  private readonly search: DenominatorSearch | undefined;
  private readonly run: Run;
  private nextAttempt = 1;

  constructor(length: number, run: Run) {
    this.run = run;
    this.reconstruction = new Reconstruction(length, length >> 1, run);
    if (length >= LATTICE.minResidues) this.search = new DenominatorSearch(length, new Random(length));
  }

  get count(): number {
    return this.samples.length;
  }

  /** Takes in one more prime. Returns the fractions once there are enough. */
  add(sample: Sample): Fraction[] | undefined {
    const { samples, reconstruction, search } = this;
    const count = samples.push(sample);
    const hint = count <= LATTICE.maxPrimes ? search?.add(sample) : undefined;
    if (hint) reconstruction.denominator = hint;
    if (hint || count >= this.nextAttempt) {
      // Attempts that thin out geometrically cost a constant factor of the last one, and few spare primes.
      // Where the result is short, primes are cheap beside attempts.
      this.nextAttempt = count * (search ? 1.04 : 1.25);
      const fractions = reconstruction.advance(samples);
      if (fractions) return fractions;
    }
    // An unlucky prime may give the right shape with wrong residues. It drops out of the later half.
    if (count < 8 || (count & (count - 1)) !== 0) return undefined;
    const afresh = new Reconstruction(sample.residues.length, reconstruction.position, this.run);
    return afresh.advance(samples.slice(count / 2));
  }
}
