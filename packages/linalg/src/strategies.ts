import type { Field } from "@koszul/field";
import type { EchelonRow, Eliminator, Outcomes, SparseSystem } from "./sparse-system.js";

/** The rows of an echelon form so far, and how many others vanished. */
interface Tally<E> {
  rows: EchelonRow<E>[];
  zeroReductions: number;
  /** Whether a combination gave one of the rows. */
  isMixed?: boolean;
}

/** A row costs about this share of a combination, which touches every pivot and has to be formed first. */
const ROW_COST = 0.4;

/** So many rows seldom have a tiny rank. */
const MANY_ROWS = 300;

/** Takes one outcome. Returns false if there is none left. */
function advance<E>(outcomes: Outcomes<E>, tally: Tally<E>): boolean {
  const { done, value } = outcomes.next();
  if (value) tally.rows.push(value);
  else if (!done) tally.zeroReductions++;
  return !done;
}

/** Reduces every row in turn, until the rank is `maxRank`. */
export function reduceRows<E>(eliminator: Eliminator<E>, maxRank: number): Tally<E> {
  const tally: Tally<E> = { rows: [], zeroReductions: 0 };
  const outcomes = eliminator.rows(false);
  while (tally.rows.length < maxRank && advance(outcomes, tally));
  return tally;
}

/** While the rank falls short, a combination vanishes with probability 1/|S| at most, S being the multipliers. */
function zerosToStop<E>(field: Field<E>): number {
  return Math.ceil(89.5 / Math.log2(Number(field.size ?? 2n ** 16n))) || 1;
}

/** Reduces the rows for as long as enough of them are independent, and then random combinations of the rest. */
export function reduceSpan<E>(
  eliminator: Eliminator<E>,
  { field, rows }: SparseSystem<E>,
  maxRank: number,
): Tally<E> {
  const zeros = zerosToStop(field);
  const tally: Tally<E> = { rows: [], zeroReductions: 0 };
  const isOpen = (): boolean => tally.rows.length < maxRank;
  const startsNarrow = rows.length > 16 && rows.length < MANY_ROWS;
  const direct = eliminator.rows(startsNarrow);
  let done = 0;
  // The yield is judged where the kernel's panels end: after 4 rows if it starts narrow, and at each multiple of 16.
  for (let end = startsNarrow ? 4 : 16, pays = true; pays; end = 16 * (Math.floor(end / 16) + 1)) {
    const [start, before] = [done, tally.rows.length];
    for (; done < end; done++) if (!isOpen() || !advance(direct, tally)) return tally;
    const rest = rows.length - done;
    pays = tally.rows.length - before >= ROW_COST * (done - start) || ROW_COST * rest <= zeros + 2;
  }
  const combinations = eliminator.combinations(done);
  for (let vanished = 0; vanished < zeros && isOpen(); ) {
    const before = tally.rows.length;
    advance(combinations, tally);
    vanished = tally.rows.length > before ? 0 : vanished + 1;
    tally.isMixed ||= vanished === 0;
  }
  return tally;
}
