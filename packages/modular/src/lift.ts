import { InputError, LimitError, Random, Run, type RunOptions } from "@koszul/core";
import { GF, wordPrimes } from "@koszul/field";
import { DenominatorSearch } from "./denominator.js";
import { Digest } from "./digest.js";
import { Primes } from "./primes.js";
import { type Fraction, Reconstruction, type Sample } from "./reconstruction.js";

/** The result of a computation modulo one prime. */
export interface Image {
  /** Everything discrete, such as the monomials. Images of different shapes are never combined. */
  readonly shape: string;
  /** The coefficients, each in 0..p − 1. */
  readonly residues: ArrayLike<number>;
}

/** Images in the order of their primes; undefined for a prime at which the computation does not go through. */
export type Images = Iterable<Image | undefined> | AsyncIterable<Image | undefined>;

/** A computation over Q whose result, for all but finitely many primes, reduces to its result modulo the prime. */
export interface ModularComputation<I extends Image> {
  /** Any text that determines the input. The primes are drawn from its hash and the seed. */
  readonly identity: string;
  /** Runs from scratch, and may keep in its image what it learns. Undefined if the prime is unfit. */
  learn(prime: number): I | undefined;
  /** Runs at further primes by what `learnt` holds. They are endless. The default is `learn` at each. */
  replay?(primes: Iterable<number>, learnt: I): Images;
  /** Runs without trusting `learnt`, but with its free choices. The default is `learn` at each. */
  confirm?(primes: Iterable<number>, learnt: I): Images;
}

export interface LiftOptions extends RunOptions {
  /** Primes below 2^31 to compute with before the random ones. Confirmation never uses them. */
  primes?: readonly number[];
}

export interface Lift<I> {
  /** An image with the shape of the result. */
  learnt: I;
  /** The coefficients over Q. */
  fractions: Fraction[];
}

/** Throws an `InputError` unless `lifted` has a fraction for each residue of its image. */
export function checkLift<I extends Image>(lifted: Lift<I>): Lift<I> {
  const fractions = lifted?.fractions;
  const isFraction = (f: Fraction): boolean => typeof f?.numerator === "bigint" && f.denominator > 0n;
  if (
    Array.isArray(fractions) &&
    fractions.length === lifted.learnt?.residues?.length &&
    fractions.every(isFraction)
  )
    return lifted;
  throw new InputError("expected the result of a lift");
}

const CONFIRMATIONS = 2;
/** A round fails only through a rare prime, so this many failures mean that there is nothing to lift. */
const MAX_ROUNDS = 20;
const MAX_UNFIT = 1000;
/** The lattice costs about a millisecond a prime, and more as the primes add up: small jobs do without. */
const LATTICE = { minResidues: 256, maxPrimes: 4096 };

const fits = (image: Image | undefined, learnt: Image): image is Image =>
  image?.shape === learnt.shape && image.residues.length === learnt.residues.length;

/** Gathers images until they reconstruct. Undefined if the other primes outvote the one that was learnt at. */
async function gather(
  first: Sample,
  learnt: Image,
  images: () => Images,
  primes: Primes,
  run: Run,
): Promise<Fraction[] | undefined> {
  const { length } = learnt.residues;
  const samples = [first];
  const reconstruction = new Reconstruction(length, length >> 1, run);
  const search =
    length >= LATTICE.minResidues ? new DenominatorSearch(length, new Random(length)) : undefined;
  let nextAttempt = 1;

  const attempt = (): Fraction[] | undefined => {
    const count = samples.length;
    const hint = count <= LATTICE.maxPrimes ? search?.add(samples[count - 1]) : undefined;
    if (hint) reconstruction.denominator = hint;
    if (hint || count >= nextAttempt) {
      // Attempts that thin out geometrically cost a constant factor of the last one, and few spare primes.
      // Where the result is short, primes are cheap beside attempts.
      nextAttempt = count * (search ? 1.04 : 1.25);
      const fractions = reconstruction.advance(samples);
      if (fractions) return fractions;
    }
    // An unlucky prime may give the right shape with wrong residues. It drops out of the later half.
    if (count < 8 || (count & (count - 1)) !== 0) return undefined;
    return new Reconstruction(length, reconstruction.position, run).advance(samples.slice(count / 2));
  };

  let fractions = attempt();
  if (fractions) return fractions;
  let misfits = 0;
  for await (const image of images()) {
    const prime = primes.take();
    if (fits(image, learnt)) {
      samples.push({ field: GF(prime), residues: Int32Array.from(image.residues) });
      fractions = attempt();
      if (fractions) return fractions;
    } else if (++misfits > samples.length + 1) return undefined;
    run.progress({ phase: "primes", done: samples.length });
  }
  throw new InputError("replay must give an image for every prime");
}

function agrees(fractions: readonly Fraction[], residues: ArrayLike<number>, prime: number): boolean {
  const field = GF(prime);
  let [denominator, reduced] = [1n, 1];
  return fractions.every((fraction, i) => {
    if (fraction.denominator !== denominator) {
      ({ denominator } = fraction);
      reduced = field.fromInteger(denominator);
    }
    return reduced !== 0 && field.fromInteger(fraction.numerator) === field.mul(reduced, residues[i]);
  });
}

/**
 * Lifts a computation modulo primes to Q. One prime learns, the others replay, and the result must agree with
 * full runs at two fresh random primes; otherwise all starts again. So unlucky primes, a recording made at one,
 * and coefficients that look stable too early cost time only. A wrong result passes with probability below
 * (B / 10^9)^2 a round, where B bounds the bits of its error and of the product of the unlucky primes.
 */
export async function lift<I extends Image>(
  computation: ModularComputation<I>,
  options: LiftOptions = {},
): Promise<Lift<I>> {
  if (typeof computation?.learn !== "function" || typeof computation.identity !== "string")
    throw new InputError("a modular computation needs an identity and a learn function");
  const run = new Run(options);
  const seeds = new Random(new Digest().addText(`${run.random.seed()}:${computation.identity}`).value);
  const primes = new Primes(options.primes ?? [], wordPrimes(new Random(seeds.seed())));
  const witnesses = wordPrimes(new Random(seeds.seed()));
  function* learnAt(list: Iterable<number>): Generator<Image | undefined> {
    for (const prime of list) yield computation.learn(prime);
  }

  const isConfirmed = async (learnt: I, fractions: Fraction[]): Promise<boolean> => {
    const fresh: number[] = [];
    while (fresh.length < CONFIRMATIONS) {
      const { value } = witnesses.next();
      if (!primes.wasTaken(value)) fresh.push(value);
    }
    let done = 0;
    run.progress({ phase: "confirmation", done, total: CONFIRMATIONS });
    for await (const image of computation.confirm?.(fresh, learnt) ?? learnAt(fresh)) {
      if (!fits(image, learnt) || !agrees(fractions, image.residues, fresh[done++])) return false;
    }
    return done === CONFIRMATIONS;
  };

  for (let rounds = 0, unfit = 0; rounds < MAX_ROUNDS && unfit < MAX_UNFIT; ) {
    run.checkpoint();
    const prime = primes.take();
    const learnt = computation.learn(prime);
    if (!learnt) {
      unfit++;
      continue;
    }
    const images = (): Images => computation.replay?.(primes.ahead(), learnt) ?? learnAt(primes.ahead());
    const fractions = await gather(
      { field: GF(prime), residues: learnt.residues },
      learnt,
      images,
      primes,
      run,
    );
    if (fractions && (await isConfirmed(learnt, fractions))) return { learnt, fractions };
    rounds++;
  }
  throw new LimitError("prime limit: the results modulo different primes do not come from one over Q");
}
