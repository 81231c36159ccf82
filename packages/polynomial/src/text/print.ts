import { LimitError } from "@koszul/core";
import { isWordField } from "@koszul/field";
import type { Monomial, MonomialTable } from "../monomials.js";
import type { Polynomial } from "../polynomial.js";

/** How a language writes a term. */
export interface Notation {
  readonly names: readonly string[];
  /** One ASCII character. */
  readonly times: string;
  power(exponent: number): string;
  /** Rewrites a coefficient from the field's own form, which has no sign by then. */
  coefficient?(text: string): string;
}

const CHUNK_BYTES = 2 ** 18;
/** The pool starts afresh at this size, so that its offsets fit 32 bits and its memory stays modest. */
const POOL_BYTES = 2 ** 27;

const ASCII_ZEROS = 0x30303030;

/** The decimal digits of a number below 10^4 as the bytes of a word, the first digit lowest. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - 100 * hundreds) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - 10 * tens) << 8);
}

/** A growing run of UTF-8, with room to write four bytes at a time past its end. */
class Bytes {
  array: Uint8Array = new Uint8Array(256);
  view: DataView = new DataView(this.array.buffer);
  length = 0;

  reserve(count: number): void {
    if (this.length + count + 4 <= this.array.length) return;
    const larger = new Uint8Array(2 * (this.length + count + 4));
    larger.set(this.array);
    this.array = larger;
    this.view = new DataView(larger.buffer);
  }

  /** Writes a positive integer below 2^31, four digits at a time, into room that is already reserved. */
  writeDigits(value: number): void {
    const upper = (value / 1e4) | 0;
    const top = (upper / 1e4) | 0;
    const first = fourDigits(top || upper || value);
    const zeros = (31 - Math.clz32(first & -first)) & 24;
    this.view.setInt32(this.length, (first >>> zeros) | ASCII_ZEROS, true);
    this.length += 4 - (zeros >> 3);
    if (top > 0) this.writeFour(upper - 1e4 * top);
    if (upper > 0) this.writeFour(value - 1e4 * upper);
  }

  private writeFour(value: number): void {
    this.view.setInt32(this.length, fourDigits(value) | ASCII_ZEROS, true);
    this.length += 4;
  }

  write(text: string): void {
    this.reserve(3 * text.length);
    const { array, length } = this;
    let i = 0;
    if (text.length < 64) {
      for (; i < text.length && text.charCodeAt(i) < 128; i++) array[length + i] = text.charCodeAt(i);
    }
    this.length += i === text.length ? i : new TextEncoder().encodeInto(text, array.subarray(length)).written;
  }
}

/**
 * Prints the polynomials of one monomial table. A basis repeats few monomials many times, so each is spelled once
 * into a pool of bytes; a term is then some digits and a short copy, and no string is made for it.
 */
export class Printer {
  private readonly monomials: MonomialTable;
  private readonly notation: Notation;
  private readonly decoder = new TextDecoder();
  private readonly output = new Bytes();
  private readonly pool = new Bytes();
  /** Where each monomial's text starts and ends in the pool; both are 0 until it is spelled. */
  private spans: Int32Array = new Int32Array(0);

  constructor(monomials: MonomialTable, notation: Notation) {
    this.monomials = monomials;
    this.notation = notation;
  }

  /** The text of `f`, in pieces of about 256 kB. */
  *chunks<E>(f: Polynomial<E>): Generator<string> {
    if (f.isZero()) yield "0";
    const { output } = this;
    for (let next = 0; next < f.length; ) {
      this.makeRoom();
      output.length = 0;
      next = isWordField(f.ring.field)
        ? this.writeWordTerms(f.support, f.coefficients as unknown as Int32Array, next)
        : this.writeTerms(f, next);
      yield this.decoder.decode(output.array.subarray(0, output.length));
    }
  }

  private makeRoom(): void {
    if (this.pool.length > POOL_BYTES) {
      this.pool.length = 0;
      this.spans.fill(0);
    }
    if (this.spans.length >= 2 * this.monomials.size) return;
    const larger = new Int32Array(3 * this.monomials.size);
    larger.set(this.spans);
    this.spans = larger;
  }

  /** Writes terms from number `first` until the chunk is full, and returns the number of the next. */
  private writeWordTerms(support: Int32Array, coefficients: Int32Array, first: number): number {
    const { output } = this;
    let i = first;
    for (; i < support.length && output.length < CHUNK_BYTES; i++) {
      output.reserve(11);
      if (i > 0) output.array[output.length++] = 43;
      const isShown = coefficients[i] !== 1 || support[i] === this.monomials.one;
      if (isShown) output.writeDigits(coefficients[i]);
      this.writeMonomial(support[i], isShown);
    }
    return i;
  }

  private writeTerms<E>({ ring, support, coefficients }: Polynomial<E>, first: number): number {
    const { output, notation } = this;
    let i = first;
    for (; i < support.length && output.length < CHUNK_BYTES; i++) {
      let text = ring.field.format(coefficients[i]);
      if (text[0] === "-") {
        output.write("-");
        text = text.slice(1);
      } else if (i > 0) output.write("+");
      const isConstant = support[i] === this.monomials.one;
      const isShown = text !== "1" || isConstant;
      const isSum = ring.field.generator !== undefined && !isConstant && text.includes("+");
      text = notation.coefficient?.(text) ?? text;
      if (isShown) output.write(isSum ? `(${text})` : text);
      this.writeMonomial(support[i], isShown);
    }
    return i;
  }

  private writeMonomial(m: Monomial, afterCoefficient: boolean): void {
    const { output, pool, spans } = this;
    if (m === this.monomials.one) return;
    if (spans[2 * m + 1] === 0) this.spell(m);
    const start = afterCoefficient ? spans[2 * m] : spans[2 * m] + 1;
    const length = spans[2 * m + 1] - start;
    output.reserve(length);
    const { view, length: to } = output;
    const source = pool.view;
    for (let k = 0; k < length; k += 4) view.setInt32(to + k, source.getInt32(start + k, true), true);
    output.length = to + length;
  }

  /** Spells `m` with a multiplication sign before each power, the first included. */
  private spell(m: Monomial): void {
    const { pool, monomials, notation } = this;
    this.spans[2 * m] = pool.length;
    for (let v = 0, left = monomials.degree(m); left > 0; v++) {
      v = monomials.nextVariable(m, v);
      const exponent = monomials.exponent(m, v);
      left -= exponent;
      pool.write(notation.times);
      pool.write(notation.names[v]);
      if (exponent > 1) pool.write(notation.power(exponent));
    }
    this.spans[2 * m + 1] = pool.length;
  }
}

export const plainNotation = (names: readonly string[]): Notation => ({
  names,
  times: "*",
  power: (exponent) => `^${exponent}`,
});

/** One string, or a `LimitError` where the engine allows none so long. */
export function joinChunks(chunks: Iterable<string>): string {
  const pieces = [...chunks];
  try {
    return pieces.join("");
  } catch (cause) {
    throw new LimitError("the text is over the limit on one string: use formatSystemChunks", { cause });
  }
}

/** Rings that share a monomial table have the same variables, and so can share a printer. */
const printers = /* @__PURE__ */ new WeakMap<MonomialTable, Printer>();

/** The expanded form, such as `x^2-3/4*x*y+1`. */
export function formatPolynomial<E>(f: Polynomial<E>): string {
  const { monomials, variables } = f.ring;
  let printer = printers.get(monomials);
  if (!printer) {
    printer = new Printer(monomials, plainNotation(variables));
    printers.set(monomials, printer);
  }
  return joinChunks(printer.chunks(f));
}
