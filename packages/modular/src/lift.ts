import { InputError, LimitError, Random, Run, type RunOptions } from "@koszul/core";
import { GF, wordPrimes } from "@koszul/field";
import { Digest } from "./digest.js";
import { Gathering } from "./gathering.js";
import { Primes } from "./primes.js";
import type { Fraction, Sample } from "./reconstruction.js";

/** The result of a computation modulo one prime. */
export interface Image {
  /** Everything discrete, such as the monomials. Images of different shapes are never combined. */
  readonly shape: string;
  /** The coefficients, each in 0..p − 1. */
  readonly residues: ArrayLike<number>;
}

/** A run at a further prime. */
export type Visit = {
  readonly prime: number;
  /** A `replay` may trust what was learnt. To `confirm`, a run repeats its free choices and trusts nothing. */
  readonly pass: "replay" | "confirm";
};

/** Images in the order of their visits; undefined for a prime at which the computation does not go through. */
export type Images = Iterable<Image | undefined> | AsyncIterable<Image | undefined>;

/** A computation over Q whose result, for all but finitely many primes, reduces to its result modulo the prime. */
export interface ModularComputation<I extends Image> {
  /** Any text that determines the input. The primes are drawn from its hash and the seed. */
  readonly identity: string;
  /** Runs from scratch, and may keep in its image what it learns. Undefined if the prime is unfit. */
  learn(prime: number): I | undefined;
  /** Runs at further primes by what `learnt` holds. They are endless. The default is `learn` at each. */
  follow?(visits: Iterable<Visit>, learnt: I): Images;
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

const fits = (image: Image | undefined, learnt: Image): image is Image =>
  image?.shape === learnt.shape && image.residues.length === learnt.residues.length;

function agrees(fractions: readonly Fraction[], { field, residues }: Sample): boolean {
  let [denominator, reduced] = [1n, 1];
  return fractions.every((fraction, i) => {
    if (fraction.denominator !== denominator) {
      ({ denominator } = fraction);
      reduced = field.fromInteger(denominator);
    }
    return reduced !== 0 && field.fromInteger(fraction.numerator) === field.mul(reduced, residues[i]);
  });
}

const sampleOf = (prime: number, { residues }: Image): Sample => ({
  field: GF(prime),
  residues: Int32Array.from(residues),
});

/**
 * Lifts what was learnt at `first`. Undefined if a witness contradicts it, or the other primes outvote it.
 *
 * The witnesses' runs are the longest, so they go first, where the replays fill the time around them. Their
 * residues have no part in the result that they judge.
 */
async function liftFrom(
  first: number,
  learnt: Image,
  follow: (visits: Iterable<Visit>) => Images,
  { primes, witnesses }: { primes: Primes; witnesses: readonly number[] },
  run: Run,
): Promise<Fraction[] | undefined> {
  function* visits(): Generator<Visit> {
    const further = primes.ahead();
    for (const prime of witnesses) yield { prime, pass: "confirm" };
    for (const prime of further) yield { prime, pass: "replay" };
  }
  const gathering = new Gathering(learnt.residues.length, run);
  const testimony: Sample[] = [];
  let fractions = gathering.add(sampleOf(first, learnt));
  let misfits = 0;
  run.progress({ phase: "confirmation", done: 0, total: witnesses.length });
  for await (const image of follow(visits())) {
    if (testimony.length < witnesses.length) {
      if (!fits(image, learnt)) return undefined;
      testimony.push(sampleOf(witnesses[testimony.length], image));
      if (testimony.length < witnesses.length) continue;
    } else {
      const prime = primes.take();
      if (witnesses.includes(prime)) continue;
      if (fits(image, learnt)) fractions = gathering.add(sampleOf(prime, image));
      else if (++misfits > gathering.count + 1) return undefined;
    }
    const found = fractions;
    if (found) return testimony.every((sample) => agrees(found, sample)) ? found : undefined;
    run.progress({ phase: "primes", done: gathering.count });
  }
  throw new InputError("follow must give an image for every visit");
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
  const strangers = wordPrimes(new Random(seeds.seed()));
  function* learnAt(visits: Iterable<Visit>): Generator<Image | undefined> {
    for (const { prime } of visits) yield computation.learn(prime);
  }

  for (let rounds = 0, unfit = 0; rounds < MAX_ROUNDS && unfit < MAX_UNFIT; ) {
    run.checkpoint();
    const prime = primes.take();
    const learnt = computation.learn(prime);
    if (!learnt) {
      unfit++;
      continue;
    }
    const witnesses: number[] = [];
    while (witnesses.length < CONFIRMATIONS) {
      const { value } = strangers.next();
      if (!primes.wasTaken(value)) witnesses.push(value);
    }
    const follow = (visits: Iterable<Visit>): Images =>
      computation.follow?.(visits, learnt) ?? learnAt(visits);
    const fractions = await liftFrom(prime, learnt, follow, { primes, witnesses }, run);
    if (fractions) return { learnt, fractions };
    rounds++;
  }
  throw new LimitError("prime limit: the results modulo different primes do not come from one over Q");
}
