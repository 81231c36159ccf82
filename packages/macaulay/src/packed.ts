import { copyInto, type Field, type Vector } from "@koszul/field";
import type { PivotRow } from "@koszul/linalg";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";

/**
 * A monic polynomial whose tail is written on a support that others share. Multiples of such polynomials by
 * one monomial share their columns, so symbolic preprocessing visits those once and the kernel gets dense blocks.
 */
export interface PackedPolynomial<E> {
  readonly lead: Monomial;
  /** Decreasing. The tail uses the last `coefficients.length` of them. */
  readonly support: Int32Array;
  /** Some may be zero. */
  readonly coefficients: Vector<E>;
}

/** A row joins a group if it fills at least this share of the group's columns; over GF(2) dense rows fill half. */
const MIN_FILL = 0.4;
/** How many of the latest groups a row is compared with. */
const CANDIDATES = 24;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Rows with nearly the same support. */
interface Group {
  readonly members: number[];
  /** The union of their supports, as bits. */
  readonly union: Int32Array;
  /** The size that the union may reach before the first member fills too little of it. */
  room: number;
}

/** The group that wastes the fewest entries on a row with these bits, none of which is before word `from`. */
function bestGroup(groups: readonly Group[], bits: Int32Array, from: number): Group | undefined {
  let size = 0;
  for (let w = from; w < bits.length; w++) size += bitCount(bits[w]);
  let best: Group | undefined;
  let bestWidth = size / MIN_FILL + 1;
  let bestAdded = 0;
  for (let g = groups.length - 1; g >= Math.max(0, groups.length - CANDIDATES) && bestWidth > size; g--) {
    const { union, room } = groups[g];
    let added = 0;
    let unused = 0;
    for (let w = from; w < bits.length; w++) {
      if (bits[w] === union[w]) continue;
      added += bitCount(bits[w] & ~union[w]);
      unused += bitCount(union[w] & ~bits[w]);
    }
    if (size + unused < bestWidth && added <= room && added <= (1 - MIN_FILL) * size) {
      best = groups[g];
      bestWidth = size + unused;
      bestAdded = added;
    }
  }
  if (best) best.room = Math.min(best.room - bestAdded, size / MIN_FILL - bestWidth);
  return best;
}

/** The columns that any of the rows uses, in order, and the position of each among them. */
function usedColumns<E>(
  rows: readonly PivotRow<E>[],
  columnCount: number,
): { used: number[]; positions: Int32Array } {
  const longest = new Map<Int32Array, number>();
  for (const { columns, coefficients } of rows)
    longest.set(columns, Math.max(longest.get(columns) ?? 0, coefficients.length));
  const positions = new Int32Array(columnCount);
  for (const [columns, length] of longest) {
    for (let j = columns.length - length; j < columns.length; j++) positions[columns[j]] = 1;
  }
  const used: number[] = [];
  for (let column = 0; column < columnCount; column++) {
    const isUsed = positions[column] === 1;
    positions[column] = used.length;
    if (isUsed) used.push(column);
  }
  return { used, positions };
}

function groupRows<E>(
  field: Field<E>,
  rows: readonly PivotRow<E>[],
  positions: Int32Array,
  width: number,
): Group[] {
  const groups: Group[] = [];
  const bits = new Int32Array((width + 31) >> 5);
  for (const i of [...rows.keys()].sort((a, b) => rows[a].lead - rows[b].lead)) {
    const { lead, columns, coefficients } = rows[i];
    bits.fill(0);
    let size = 0;
    for (let j = 0, at = columns.length - coefficients.length; at < columns.length; j++, at++) {
      if (field.isZero(coefficients[j])) continue;
      const position = positions[columns[at]];
      bits[position >> 5] |= 1 << position;
      size++;
    }
    const from = positions[lead] >> 5;
    const group = bestGroup(groups, bits, from);
    if (group) {
      group.members.push(i);
      for (let w = from; w < bits.length; w++) group.union[w] |= bits[w];
    } else groups.push({ members: [i], union: bits.slice(), room: size / MIN_FILL - size });
  }
  return groups;
}

/** The polynomials of monic rows, in the same order, with similar supports merged. `monomials` labels the columns. */
export function packRows<E>(
  field: Field<E>,
  rows: readonly PivotRow<E>[],
  monomials: Int32Array,
): PackedPolynomial<E>[] {
  const { used, positions } = usedColumns(rows, monomials.length);
  const packed = new Array<PackedPolynomial<E>>(rows.length);
  const places = new Int32Array(monomials.length);
  for (const { members, union } of groupRows(field, rows, positions, used.length)) {
    const shared: number[] = [];
    for (let w = 0; w < union.length; w++) {
      for (let rest = union[w]; rest !== 0; rest &= rest - 1) {
        const column = used[32 * w + 31 - Math.clz32(rest & -rest)];
        places[column] = shared.push(column) - 1;
      }
    }
    const support = new Int32Array(shared.length);
    for (let j = 0; j < shared.length; j++) support[j] = monomials[shared[j]];
    let start = 0;
    for (const i of members) {
      const row = rows[i];
      while (start < shared.length && shared[start] <= row.lead) start++;
      const coefficients = field.vector(shared.length - start);
      for (let j = 0, at = row.columns.length - row.coefficients.length; at < row.columns.length; j++, at++) {
        if (!field.isZero(row.coefficients[j]))
          coefficients[places[row.columns[at]] - start] = row.coefficients[j];
      }
      packed[i] = { lead: monomials[row.lead], support, coefficients };
    }
  }
  return packed;
}

/** A non-zero polynomial made monic, on a support of its own. */
export function packAlone<E>(f: Polynomial<E>): PackedPolynomial<E> {
  return { lead: f.leadingMonomial, support: f.support, coefficients: f.monic().coefficients.slice(1) };
}

export function unpack<E>(
  ring: PolynomialRing<E>,
  { lead, support, coefficients }: PackedPolynomial<E>,
): Polynomial<E> {
  const { field } = ring;
  const [monomials, values] = [
    new Int32Array(coefficients.length + 1),
    field.vector(coefficients.length + 1),
  ];
  monomials[0] = lead;
  monomials.set(support.subarray(support.length - coefficients.length), 1);
  values[0] = field.one;
  copyInto(values, 1, coefficients);
  return ring.fromSorted(monomials, values);
}
