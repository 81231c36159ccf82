import type { Run } from "@koszul/core";
import { addTo, colonByPower, exponentOf, type PowerProduct, powerProduct } from "./monomial-ideal.js";

/** A quantity of R/I that follows the pivot recursion. */
export interface Invariant<T> {
  /** Its value where the generators are pairwise coprime. */
  coprime(generators: readonly PowerProduct[]): T;
  /** Its value on I + J, where I and J have no variable in common. */
  product(a: T, b: T): T;
  /** Its value on I from those on I + (p) and I : p, by 0 → R/(I : p) → R/I → R/(I + (p)) → 0. */
  extension(withPivot: T, colon: T, pivot: PowerProduct): T;
}

/** Parts in fewer variables are quicker to redo than to look up. */
const MEMO_VARIABLES = 16;
const MEMO_CHARACTERS = 2 ** 25;

/** Bigatti's pivot algorithm, splitting into parts that share no variable wherever it can. */
export class PivotRecursion<T> {
  private readonly invariant: Invariant<T>;
  private readonly run: Run;
  /** Union-find over the variables, and their frequencies. Each use starts afresh. */
  private readonly parents: Int32Array;
  private readonly counts: Int32Array;
  private readonly memo = new Map<string, T>();
  private memoCharacters = 0;
  private work = 0;

  constructor(variableCount: number, invariant: Invariant<T>, run: Run) {
    this.invariant = invariant;
    this.run = run;
    this.parents = new Int32Array(variableCount);
    this.counts = new Int32Array(variableCount);
  }

  /** The invariant of an ideal given by its minimal generators. */
  evaluate(ideal: readonly PowerProduct[]): T {
    if (ideal.length < 2) return this.invariant.coprime(ideal);
    this.work += ideal.length;
    if (this.work > 4096) {
      this.work = 0;
      this.run.checkpoint();
    }
    const parts = this.split(ideal);
    const isolated = parts.filter((part) => part.length === 1).map((part) => part[0]);
    let value = isolated.length > 0 ? this.invariant.coprime(isolated) : undefined;
    for (const part of parts) {
      if (part.length === 1) continue;
      const factor = this.evaluateConnected(part);
      value = value === undefined ? factor : this.invariant.product(value, factor);
    }
    return value as T;
  }

  private evaluateConnected(ideal: readonly PowerProduct[]): T {
    const variables = this.countVariables(ideal);
    // Sparse ideals in many variables, such as those of paths and grids, meet the same parts again and again.
    const isSparse = variables.length >= MEMO_VARIABLES && ideal.length <= 4 * variables.length;
    const key = isSparse ? keyOf(ideal) : undefined;
    const known = key === undefined ? undefined : this.memo.get(key);
    if (known !== undefined) return known;

    const x = this.mostFrequent(variables);
    // The median leaves out a pure power of x, so the pivot is not in the ideal and both halves shrink.
    const exponents = new Int32Array(this.counts[x]);
    let count = 0;
    for (const m of ideal) {
      const exponent = exponentOf(m, x);
      if (exponent > 0 && m.variables.length > 1) exponents[count++] = exponent;
    }
    const e = exponents.subarray(0, count).sort()[count >> 1];
    const pivot = powerProduct([x], [e]);
    const withPivot = ideal.filter((m) => exponentOf(m, x) < e);
    withPivot.push(pivot);
    const value = this.invariant.extension(
      this.evaluate(withPivot),
      this.evaluate(colonByPower(ideal, x, e)),
      pivot,
    );
    if (key !== undefined && this.memoCharacters < MEMO_CHARACTERS) {
      this.memo.set(key, value);
      this.memoCharacters += key.length;
    }
    return value;
  }

  private countVariables(ideal: readonly PowerProduct[]): number[] {
    const { counts } = this;
    const variables: number[] = [];
    counts.fill(0);
    for (const m of ideal) {
      const own = m.variables;
      for (let i = 0; i < own.length; i++) if (counts[own[i]]++ === 0) variables.push(own[i]);
    }
    return variables;
  }

  /** Among equals the middle one, which tends to cut a chain of generators in two. */
  private mostFrequent(variables: readonly number[]): number {
    const most = variables.reduce((max, v) => Math.max(max, this.counts[v]), 0);
    const tied = variables.filter((v) => this.counts[v] === most).sort((a, b) => a - b);
    return tied[tied.length >> 1];
  }

  private split(ideal: readonly PowerProduct[]): PowerProduct[][] {
    const { parents } = this;
    const find = (variable: number): number => {
      let v = variable;
      for (; parents[v] !== v; v = parents[v]) parents[v] = parents[parents[v]];
      return v;
    };
    for (let v = 0; v < parents.length; v++) parents[v] = v;
    for (const { variables } of ideal) {
      const root = find(variables[0]);
      for (let i = 1; i < variables.length; i++) parents[find(variables[i])] = root;
    }
    const parts = new Map<number, PowerProduct[]>();
    for (const m of ideal) addTo(parts, find(m.variables[0]), m);
    return [...parts.values()];
  }
}

function keyOf(ideal: readonly PowerProduct[]): string {
  return ideal
    .map((m) => `${m.variables}^${m.exponents}`)
    .sort()
    .join(" ");
}
