import { InputError, type Random } from "@koszul/core";
import { exactInteger, type FiniteField } from "./field.js";
import { power } from "./operations.js";
import { checkIndex, type ResidueRing } from "./residue-ring.js";

function primitiveElement<E>(field: ResidueRing<E>): E {
  const order = Number(field.size) - 1;
  const cofactors: number[] = [];
  for (let q = 2, rest = order; rest > 1; q++) {
    if (rest % q === 0) cofactors.push(order / q);
    while (rest % q === 0) rest /= q;
  }
  for (let index = 1n; ; index++) {
    const candidate = field.element(index);
    if (cofactors.every((e) => !field.equals(power(field, candidate, e), field.one))) return candidate;
  }
}

/** The digit-wise sum of two numbers in base p. */
function addDigits(a: number, b: number, p: number): number {
  if (p === 2) return a ^ b;
  let sum = a + b;
  for (let x = a, y = b, unit = p; x > 0 && y > 0; x = (x / p) | 0, y = (y / p) | 0, unit *= p) {
    if ((x % p) + (y % p) >= p) sum -= unit;
  }
  return sum;
}

/** The powers of a primitive element g. Multiplying by g is linear, so two short tables give each step. */
function powerTable<E>(field: ResidueRing<E>): Int32Array {
  const [p, size, g] = [Number(field.characteristic), Number(field.size), primitiveElement(field)];
  const split = p ** (field.degree >> 1);
  const multiples = (length: number, unit: number): Int32Array =>
    Int32Array.from({ length }, (_, i) =>
      Number(field.indexOf(field.mul(g, field.element(BigInt(i * unit))))),
    );
  const [low, high] = [multiples(split, 1), multiples(size / split, split)];
  const powers = new Int32Array(2 * (size - 1));
  for (let i = 0, x = 1; i < size - 1; i++, x = addDigits(low[x % split], high[(x / split) | 0], p)) {
    powers[i] = powers[i + size - 1] = x;
  }
  return powers;
}

/** A small GF(p^k) on logarithm tables. An element is the number whose base-p digits are its coefficients. */
export class TableField implements FiniteField<number> {
  readonly name: string;
  readonly characteristic: bigint;
  readonly size: bigint;
  readonly degree: number;
  readonly modulus: readonly bigint[];
  readonly generator: { readonly name: string; readonly value: number };
  readonly zero = 0;
  readonly one = 1;
  private readonly residues: ResidueRing<unknown>;
  private readonly p: number;
  private readonly order: number;
  /** Two periods, so that a sum of logarithms needs no reduction. */
  private readonly powers: Int32Array;
  private readonly logarithms: Int32Array;
  /** 1 + g^i, for adding by Zech's logarithms; empty in characteristic 2. */
  private readonly successors: Int32Array;

  constructor(residues: ResidueRing<unknown>) {
    this.residues = residues;
    this.name = residues.name;
    this.characteristic = residues.characteristic;
    this.size = residues.size;
    this.degree = residues.degree;
    this.modulus = residues.modulus;
    const { name, value } = residues.generator;
    this.generator = { name, value: Number(residues.indexOf(value)) };
    const p = Number(residues.characteristic);
    this.p = p;
    this.order = Number(residues.size) - 1;
    this.powers = powerTable(residues);
    this.logarithms = new Int32Array(this.order + 1);
    for (let i = 0; i < this.order; i++) this.logarithms[this.powers[i]] = i;
    this.successors =
      p === 2 ? new Int32Array(0) : this.powers.map((x) => (x % p === p - 1 ? x + 1 - p : x + 1));
  }

  add(a: number, b: number): number {
    if (this.p === 2 || a === 0 || b === 0) return a ^ b;
    return this.mul(a, this.successors[this.logarithms[b] - this.logarithms[a] + this.order]);
  }

  sub(a: number, b: number): number {
    return this.add(a, this.neg(b));
  }

  neg(a: number): number {
    return this.p === 2 ? a : this.mul(a, this.p - 1);
  }

  mul(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.powers[this.logarithms[a] + this.logarithms[b]];
  }

  inv(a: number): number {
    if (a === 0) throw new InputError(`division by zero in ${this.name}`);
    return this.powers[this.order - this.logarithms[a]];
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  equals(a: number, b: number): boolean {
    return a === b;
  }

  has(value: unknown): value is number {
    return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= this.order;
  }

  fromInteger(n: number | bigint): number {
    return (Number(exactInteger(n) % this.characteristic) + this.p) % this.p;
  }

  random(source: Random): number {
    return source.below(this.order + 1);
  }

  vector(length: number): number[] {
    return new Array<number>(length).fill(0);
  }

  format(a: number): string {
    return this.residues.format(this.residues.element(BigInt(a)));
  }

  element(index: bigint): number {
    return Number(checkIndex(this, index));
  }

  indexOf(a: number): bigint {
    return BigInt(a);
  }
}
