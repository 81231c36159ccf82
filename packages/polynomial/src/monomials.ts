import { checkInteger, InputError, LimitError, Random } from "@koszul/core";
import type { OrderBlock, ResolvedOrder } from "./order.js";

/** A monomial is its index in a `MonomialTable`, so equal monomials are equal numbers. */
export type Monomial = number;

const MAX_DEGREE = 2 ** 31 - 1;
const MAX_WORDS = 2 ** 30;
const GOLDEN = 0x9e3779b1;

function resized(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/**
 * The monomials of a ring, each stored once. The table only grows, and is freed with its ring.
 *
 * Exponents are packed into 32-bit words, in lanes of 8, 16 or 32 bits with later variables in higher lanes.
 * The top bit of each lane stays clear: lanes widen as soon as a total degree could reach it. So one word
 * addition multiplies, and one subtraction tests divisibility, for up to four variables, and nothing wraps.
 *
 * Methods that take monomials are the inner loops of every algorithm and trust their arguments.
 */
export class MonomialTable {
  readonly variableCount: number;
  readonly one: Monomial = 0;
  /** Whether a larger total degree always means a larger monomial. */
  readonly isGraded: boolean;
  private readonly blocks: readonly OrderBlock[];
  private readonly isGrevlex: boolean;
  /** The hash is linear in the exponents, so the hash of a product is a sum. */
  private readonly hashWeights: Int32Array;
  private count = 0;
  /** Lanes hold 2^(5 − laneShift) bits. */
  private laneShift = 2;
  private laneMax = 0x7f;
  private guards = 0x80808080 | 0;
  private stride: number;
  /** `stride` words for each monomial, then room for a candidate that is being looked up. */
  private words: Int32Array;
  private degrees: Int32Array = new Int32Array(64);
  private hashes: Int32Array = new Int32Array(64);
  /** Summaries of the exponents: if a divides b, every bit of the mask of a is set in that of b. */
  private masks: Int32Array = new Int32Array(64);
  /** Open addressing, at most half full. A slot is two words: a monomial plus one, and its hash. */
  private slots: Int32Array = new Int32Array(256);
  private slotShift = 25;

  /** @internal */
  constructor(variableCount: number, order: ResolvedOrder) {
    this.variableCount = variableCount;
    this.blocks = order.blocks;
    this.isGrevlex = order.name === "grevlex";
    const [first] = order.blocks;
    this.isGraded =
      first.graded && first.end === variableCount && (first.weights ?? []).every((w) => w === 1);
    const random = new Random();
    this.hashWeights = Int32Array.from({ length: variableCount }, () => random.uint32() | 1);
    this.stride = Math.ceil(variableCount / 4);
    this.words = new Int32Array(64 * this.stride);
    this.intern(0, 0);
  }

  /** How many monomials exist so far; every monomial is below this number. */
  get size(): number {
    return this.count;
  }

  /** The monomial with the given exponent for each variable. */
  fromExponents(exponents: ArrayLike<number>): Monomial {
    const n = this.variableCount;
    if (exponents?.length !== n) throw new InputError(`a monomial of this ring has ${n} exponents`);
    let degree = 0;
    let hash = 0;
    for (let i = 0; i < n; i++) {
      const e = exponents[i];
      if (e === 0) continue;
      if ((e | 0) !== e || e < 0) checkInteger(e, "an exponent");
      degree += e;
      hash = (hash + Math.imul(e, this.hashWeights[i])) | 0;
    }
    if (degree > this.laneMax) this.widen(degree);
    this.pack(exponents, this.count);
    return this.intern(hash, degree);
  }

  /** @internal The product of the powers in `pairs[start..end − 1]`: a variable, its exponent, and so on. */
  fromPowers(pairs: readonly number[], start: number, end: number): Monomial {
    let degree = 0;
    for (let i = start; i < end; i += 2) degree += pairs[i + 1];
    if (degree > this.laneMax) this.widen(degree);
    const { words, stride, laneShift } = this;
    const to = this.count * stride;
    words.fill(0, to, to + stride);
    let hash = 0;
    for (let i = start; i < end; i += 2) {
      words[to + (pairs[i] >> laneShift)] += pairs[i + 1] << ((pairs[i] << (5 - laneShift)) & 31);
      hash = (hash + Math.imul(pairs[i + 1], this.hashWeights[pairs[i]])) | 0;
    }
    return this.intern(hash, degree);
  }

  /** The first variable from `from` on that `m` holds; `variableCount` if there is none. */
  nextVariable(m: Monomial, from: number): number {
    const { words, stride, laneShift } = this;
    for (let w = from >> laneShift, i = from; w < stride; i = ++w << laneShift) {
      if (words[m * stride + w] === 0) continue;
      for (; i >> laneShift === w; i++) if (this.exponent(m, i) !== 0) return i;
    }
    return this.variableCount;
  }

  /** A power of the variable numbered `index`. */
  variable(index: number, exponent: number = 1): Monomial {
    const exponents = new Array<number>(this.variableCount).fill(0);
    exponents[checkInteger(index, "a variable's index", 0, this.variableCount - 1)] = exponent;
    return this.fromExponents(exponents);
  }

  exponent(m: Monomial, variable: number): number {
    const shift = this.laneShift;
    const word = this.words[m * this.stride + (variable >> shift)];
    return (word >> ((variable << (5 - shift)) & 31)) & this.laneMax;
  }

  exponents(m: Monomial): number[] {
    const exponents: number[] = [];
    for (let i = 0; i < this.variableCount; i++) exponents.push(this.exponent(m, i));
    return exponents;
  }

  degree(m: Monomial): number {
    return this.degrees[m];
  }

  multiply(a: Monomial, b: Monomial): Monomial {
    const degree = this.degrees[a] + this.degrees[b];
    if (degree > this.laneMax) this.widen(degree);
    const { words, stride } = this;
    for (let w = 0, to = this.count * stride; w < stride; w++) {
      words[to + w] = words[a * stride + w] + words[b * stride + w];
    }
    return this.intern((this.hashes[a] + this.hashes[b]) | 0, degree);
  }

  /** Writes the products of `a` and `factors[start..end − 1]` to `products` from `to` on, faster than one by one. */
  multiplyAll(
    a: Monomial,
    factors: Int32Array,
    start: number,
    end: number,
    products: Int32Array,
    to: number,
  ): void {
    // A guess by the hash alone, then a check: in two short loops the cache misses overlap.
    const { slots, slotShift, hashes, words, stride } = this;
    const hashOfA = hashes[a];
    for (let j = start, k = to; j < end; j++, k++) {
      const hash = (hashOfA + hashes[factors[j]]) | 0;
      let slot = (Math.imul(hash, GOLDEN) >>> slotShift) << 1;
      while (slots[slot + 1] !== hash && slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
      products[k] = slots[slot] - 1;
    }
    let misses = 0;
    for (let j = start, k = to; j < end; j++, k++) {
      let difference = products[k] >> 31;
      const product = (products[k] & ~difference) * stride;
      for (let w = 0, b = factors[j] * stride; w < stride; w++) {
        difference |= (words[a * stride + w] + words[b + w]) ^ words[product + w];
      }
      if (difference === 0) continue;
      products[k] = -1;
      misses++;
    }
    for (let j = start, k = to; misses > 0; j++, k++) {
      if (products[k] >= 0) continue;
      products[k] = this.multiply(a, factors[j]);
      misses--;
    }
  }

  /** `a / b`, where `b` divides `a`. */
  divide(a: Monomial, b: Monomial): Monomial {
    const { words, stride } = this;
    let borrows = 0;
    for (let w = 0, to = this.count * stride; w < stride; w++) {
      words[to + w] = words[a * stride + w] - words[b * stride + w];
      borrows |= words[to + w];
    }
    if (borrows & this.guards) throw new InputError("a monomial was divided by one that does not divide it");
    return this.intern((this.hashes[a] - this.hashes[b]) | 0, this.degrees[a] - this.degrees[b]);
  }

  /** Whether `a` divides `b`. */
  divides(a: Monomial, b: Monomial): boolean {
    if (this.masks[a] & ~this.masks[b]) return false;
    const { words, stride, guards } = this;
    for (let w = 0; w < stride; w++)
      if ((words[b * stride + w] - words[a * stride + w]) & guards) return false;
    return true;
  }

  /** `a / gcd(a, b)`: the least monomial whose product with `b` is a multiple of `a`. */
  colon(a: Monomial, b: Monomial): Monomial {
    const { words, stride, laneShift, laneMax } = this;
    const bits = 32 >> laneShift;
    let degree = 0;
    let hash = 0;
    for (let w = 0, to = this.count * stride; w < stride; w++) {
      words[to + w] = this.excess(words[a * stride + w], words[b * stride + w]);
      for (let rest = words[to + w], i = w << laneShift; rest !== 0; rest = (rest >> (bits - 1)) >> 1, i++) {
        degree += rest & laneMax;
        hash = (hash + Math.imul(rest & laneMax, this.hashWeights[i])) | 0;
      }
    }
    return this.intern(hash, degree);
  }

  /** The degree of `colon(a, b)`, without entering it in the table. */
  colonDegree(a: Monomial, b: Monomial): number {
    const { words, stride, guards } = this;
    const top = (32 >> this.laneShift) - 1;
    let lanes = 0;
    for (let w = 0; w < stride; w++)
      lanes = (lanes + this.excess(words[a * stride + w], words[b * stride + w])) | 0;
    // The product with a 1 in each lane sums all the lanes into the highest.
    return Math.imul(lanes, guards >>> top) >>> (31 - top);
  }

  /** Whether `q` divides `colon(a, b)`, without entering that in the table. */
  dividesColon(q: Monomial, a: Monomial, b: Monomial): boolean {
    const { words, stride, guards } = this;
    for (let w = 0; w < stride; w++) {
      const wanted = words[q * stride + w];
      if (wanted !== 0 && (this.excess(words[a * stride + w], words[b * stride + w]) - wanted) & guards)
        return false;
    }
    return true;
  }

  /** Lane by lane, max(a − b, 0). */
  private excess(a: number, b: number): number {
    const difference = ((a | this.guards) - b) | 0;
    // A guard survives where its lane did not borrow; it is spread into a mask of that lane.
    const kept = difference & this.guards;
    return difference & (kept - (kept >>> ((32 >> this.laneShift) - 1)));
  }

  lcm(a: Monomial, b: Monomial): Monomial {
    return this.multiply(this.colon(a, b), b);
  }

  gcd(a: Monomial, b: Monomial): Monomial {
    return this.divide(a, this.colon(a, b));
  }

  /** Positive if `a` is the larger in the ring's order, negative if `b` is, and 0 if they are equal. */
  compare(a: Monomial, b: Monomial): number {
    if (!this.isGrevlex) return this.compareProducts(a, this.one, b, this.one);
    if (this.degrees[a] !== this.degrees[b]) return this.degrees[a] - this.degrees[b];
    const { words, stride } = this;
    for (let w = stride - 1; w >= 0; w--) {
      const difference = words[b * stride + w] - words[a * stride + w];
      if (difference !== 0) return difference;
    }
    return 0;
  }

  /** Compares `a·b` with `c·d`, without entering the products in the table. */
  compareProducts(a: Monomial, b: Monomial, c: Monomial, d: Monomial): number {
    const { words, stride, degrees } = this;
    const degree = degrees[a] + degrees[b];
    if (this.isGraded && degree !== degrees[c] + degrees[d]) return degree - degrees[c] - degrees[d];
    if (!this.isGrevlex) return this.compareByBlocks(a, b, c, d);
    // Two lanes add up without a carry, thanks to their clear top bits.
    for (let w = stride - 1; w >= 0; w--) {
      const left = words[a * stride + w] + words[b * stride + w];
      const right = words[c * stride + w] + words[d * stride + w];
      if (left !== right) return right - left;
    }
    return 0;
  }

  private compareByBlocks(a: Monomial, b: Monomial, c: Monomial, d: Monomial): number {
    for (const { start, end, weights, graded, tieBreak } of this.blocks) {
      let weight = 0;
      let tie = 0;
      for (let i = start; i < end; i++) {
        const excess = this.exponent(a, i) + this.exponent(b, i) - this.exponent(c, i) - this.exponent(d, i);
        if (excess === 0) continue;
        if (!graded) return excess;
        weight += weights ? weights[i] * excess : excess;
        if (tieBreak === "revlex") tie = -excess;
        else if (tieBreak === "lex" && tie === 0) tie = excess;
      }
      if (weight !== 0 || tie !== 0) return weight || tie;
    }
    return 0;
  }

  private pack(exponents: ArrayLike<number>, m: Monomial): void {
    const { words, stride, laneShift, variableCount } = this;
    for (let w = 0, i = 0; w < stride; w++) {
      let word = 0;
      for (let bit = 0; bit < 32 && i < variableCount; bit += 32 >> laneShift) word |= exponents[i++] << bit;
      words[m * stride + w] = word;
    }
  }

  /** Finds the candidate that was written after the last monomial, or makes it a monomial. */
  private intern(hash: number, degree: number): Monomial {
    const { words, stride, slots, count } = this;
    let slot = (Math.imul(hash, GOLDEN) >>> this.slotShift) << 1;
    for (; slots[slot] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot + 1] !== hash) continue;
      const m = slots[slot] - 1;
      let w = 0;
      while (w < stride && words[m * stride + w] === words[count * stride + w]) w++;
      if (w === stride) return m;
    }
    return this.insert(slot, hash, degree);
  }

  private insert(slot: number, hash: number, degree: number): Monomial {
    const m = this.count;
    if (m + 1 === this.degrees.length) {
      this.grow();
      return this.intern(hash, degree);
    }
    this.slots[slot] = ++this.count;
    this.slots[slot + 1] = this.hashes[m] = hash;
    this.degrees[m] = degree;
    // Each variable has a few bits for its exponent in unary; beyond 32 variables they share bits.
    const bits = Math.min(16, Math.max(1, Math.floor(32 / this.variableCount)));
    let mask = 0;
    for (let i = this.nextVariable(m, 0); i < this.variableCount; i = this.nextVariable(m, i + 1)) {
      mask |= ((1 << Math.min(bits, this.exponent(m, i))) - 1) << ((i * bits) & 31);
    }
    this.masks[m] = mask;
    return m;
  }

  private allocateWords(capacity: number, stride: number): Int32Array {
    if (capacity * Math.max(stride, 4) <= MAX_WORDS) return new Int32Array(capacity * stride);
    throw new LimitError(`memory limit: a ring cannot hold more than these ${this.count} monomials`);
  }

  private grow(): void {
    const capacity = 2 * this.degrees.length;
    const words = this.allocateWords(capacity, this.stride);
    words.set(this.words);
    this.words = words;
    this.hashes = resized(this.hashes, capacity);
    this.masks = resized(this.masks, capacity);
    this.degrees = resized(this.degrees, capacity);
    const slots = new Int32Array(4 * capacity);
    this.slots = slots;
    this.slotShift--;
    for (let m = 0; m < this.count; m++) {
      let slot = (Math.imul(this.hashes[m], GOLDEN) >>> this.slotShift) << 1;
      while (slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = m + 1;
      slots[slot + 1] = this.hashes[m];
    }
  }

  private widen(degree: number): void {
    if (degree > MAX_DEGREE) throw new LimitError(`the degree ${degree} is over the limit of ${MAX_DEGREE}`);
    const laneShift = degree <= 0x7fff ? 1 : 0;
    const stride = Math.ceil(this.variableCount / (1 << laneShift));
    const words = this.allocateWords(this.degrees.length, stride);
    for (let m = 0; m < this.count; m++) {
      for (let i = 0; i < this.variableCount; i++) {
        words[m * stride + (i >> laneShift)] |= this.exponent(m, i) << ((i & laneShift) * 16);
      }
    }
    this.words = words;
    this.stride = stride;
    this.laneShift = laneShift;
    this.laneMax = laneShift === 1 ? 0x7fff : MAX_DEGREE;
    this.guards = laneShift === 1 ? 0x80008000 | 0 : 0x80000000 | 0;
  }
}
