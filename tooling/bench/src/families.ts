import { InputError, Random } from "@koszul/core";
import { jacobian, minors, polynomialMatrix } from "@koszul/determinantal";
import { type Field, GF, Q } from "@koszul/field";
import { grading, type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { names } from "@koszul/testkit";

type Poly = Polynomial<unknown>;

/** Over Q, random coefficients are integers of at most this size. */
const HEIGHT = 99;

const times = <T>(count: number, make: (i: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));

/** A ring whose variables come in blocks, and its random polynomials. */
class Space {
  readonly ring: PolynomialRing<unknown>;
  readonly x: Poly[];
  private readonly blocks: string[][];
  readonly random: Random;

  constructor(field: Field<unknown>, blocks: string[][], random: Random) {
    this.ring = polynomialRing(field, blocks.flat());
    this.x = this.ring.variables.map((name) => this.ring.variable(name));
    this.blocks = blocks;
    this.random = random;
  }

  sum(terms: Poly[]): Poly {
    return terms.reduce((a, b) => a.add(b), this.ring.zero);
  }

  product(factors: Poly[]): Poly {
    return factors.reduce((a, b) => a.mul(b), this.ring.one);
  }

  /** The monomials with exactly these degrees in the blocks. */
  exactly(degrees: number[]): number[] {
    return [...grading(this.ring, this.blocks).monomials(degrees)];
  }

  /** The monomials with at most these degrees in the blocks. */
  upTo(degrees: number[]): number[] {
    return degrees
      .reduce<number[][]>((all, top) => all.flatMap((head) => times(top + 1, (d) => [...head, d])), [[]])
      .flatMap((lower) => this.exactly(lower));
  }

  /** `count` of the monomials, drawn with replacement. */
  draw(count: number, monomials: number[]): number[] {
    return times(count, () => monomials[this.random.below(monomials.length)]);
  }

  /** `count` polynomials with random coefficients on the monomials. */
  generic(count: number, monomials: number[]): Poly[] {
    const { field } = this.ring;
    const coefficient = (): unknown =>
      field.size ? field.random(this.random) : field.fromInteger(this.random.below(2 * HEIGHT + 1) - HEIGHT);
    return times(count, () => {
      const sum = this.ring.builder();
      for (const monomial of monomials) sum.add(coefficient(), monomial);
      return sum.build();
    });
  }
}

type Family = (space: (...blocks: string[][]) => Space, ...sizes: number[]) => Poly[];

/** Each is named as `family-size-size-…`, with the sizes in the order of the parameters. */
const FAMILIES: Record<string, Family> = {
  /** With u(i) = x(|i|): the u(i) add up to 1, and the convolution of u with itself is u. */
  katsura(space, n) {
    const s = space(names(n));
    const u = (i: number): Poly => s.x[Math.abs(i)] ?? s.ring.zero;
    const overAll = (term: (i: number) => Poly): Poly => s.sum(times(2 * n - 1, (k) => term(k - n + 1)));
    return [overAll(u).sub(s.ring.one), ...times(n - 1, (m) => overAll((i) => u(i).mul(u(m - i))).sub(u(m)))];
  },
  /** The cyclic n-roots: each sum of the products of k < n cyclic neighbours is 0, and the whole product 1. */
  cyclic(space, n) {
    const s = space(names(n));
    const neighbours = (start: number, k: number): Poly => s.product(times(k, (j) => s.x[(start + j) % n]));
    return [
      ...times(n - 1, (k) => s.sum(times(n, (i) => neighbours(i, k + 1)))),
      s.product(s.x).sub(s.ring.one),
    ];
  },
  /** Morgan's economics model. With y = (1, x1, …, x(n−1)): xn·Σ y(i)·y(i+k) = k, and Σ y(i) = 0. */
  eco(space, n) {
    const s = space(names(n));
    const y = [s.ring.one, ...s.x.slice(0, -1)];
    const correlation = (k: number): Poly => s.sum(times(n - k, (i) => y[i].mul(y[i + k])));
    const model = (k: number): Poly => s.x[n - 1].mul(correlation(k)).sub(s.ring.constant(k));
    return [...times(n - 1, (k) => model(k + 1)), s.sum(y)];
  },
  /** Noonburg's neural network: x·(the sum of the other squares − 1.1) + 1 = 0, times 10. */
  noon(space, n) {
    const s = space(names(n));
    const squares = s.sum(s.x.map((x) => x.pow(2)));
    const [ten, eleven] = [s.ring.constant(10), s.ring.constant(11)];
    return s.x.map((x) => x.mul(squares.sub(x.pow(2)).mul(ten).sub(eleven)).add(ten));
  },
  /** Dense affine quadrics, by default as many as unknowns. */
  quadrics(space, n, count = n) {
    const s = space(names(n));
    return s.generic(count, s.upTo([2]));
  },
  /** The same, with the constant terms that make a random point a solution. */
  planted(space, n, count = n) {
    const s = space(names(n));
    const root = s.x.map(() => s.ring.field.random(s.random));
    return s.generic(count, s.upTo([2])).map((f) => f.sub(s.ring.constant(f.evaluate(root))));
  },
  forms(space, n, count, degree) {
    const s = space(names(n));
    return s.generic(count, s.exactly([degree]));
  },
  /** Bilinear forms on the product of two projective spaces. */
  biforms(space, nx, ny, count) {
    const s = space(["x0", ...names(nx)], ["y0", ...names(ny, "y")]);
    return s.generic(count, s.exactly([1, 1]));
  },
  /** A square system; each equation has a constant and its own `terms` random monomials. */
  mixed(space, n, terms, degree) {
    const s = space(names(n));
    return times(n, () => s.generic(1, [s.ring.monomials.one, ...s.draw(terms, s.upTo([degree]))])).flat();
  },
  /** A square affine system of bidegree (dx, dy). */
  bihom(space, nx, ny, dx, dy) {
    const s = space(names(nx), names(ny, "y"));
    return s.generic(nx + ny, s.upTo([dx, dy]));
  },
  bilinear: (space, nx, ny) => FAMILIES.bihom(space, nx, ny, 1, 1),
  /** r affine bilinear equations in (x, y), and t in (x, z). */
  twobilinear(space, nx, ny, nz, r, t) {
    const s = space(names(nx), names(ny, "y"), names(nz, "z"));
    return [...s.generic(r, s.upTo([1, 1, 0])), ...s.generic(t, s.upTo([1, 0, 1]))];
  },
  /** Fully mixed equilibria: a player's indifference conditions are linear in each other player's mixture. */
  game(space, players, strategies) {
    const s = space(...times(players, (i) => names(strategies - 1, (10 + i).toString(36))));
    const others = (player: number): number[] => times(players, (i) => (i === player ? 0 : 1));
    return times(players, (player) => s.generic(strategies - 1, s.upTo(others(player)))).flat();
  },
  /** The entries of a matrix of forms, row by row: the input of `koszul minors`. */
  matrix: (space, rows, columns, n, degree) => FAMILIES.forms(space, n, rows * columns, degree),
  /** The maximal minors of the same matrix. */
  minors(space, rows, columns, n, degree) {
    const entries = FAMILIES.matrix(space, rows, columns, n, degree);
    return minors(polynomialMatrix(times(rows, (i) => entries.slice(i * columns, (i + 1) * columns))));
  },
  /** An objective and its constraints, all dense: the input of `koszul critical`. */
  objective(space, n, constraints, degree) {
    const s = space(names(n));
    return s.generic(1 + constraints, s.upTo([degree]));
  },
  /** The same problem as equations: the constraints and the maximal minors of the Jacobian. */
  critical(space, n, constraints, degree) {
    const problem = FAMILIES.objective(space, n, constraints, degree);
    return [...problem.slice(1), ...minors(jacobian(problem))];
  },
};

/** The system called `name`, such as `katsura-8`, over GF(characteristic), or over Q for 0. */
export function generate(name: string, characteristic: number, seed: number = 1): Poly[] {
  const [family, ...sizes] = name.split("-");
  const make = Object.hasOwn(FAMILIES, family) ? FAMILIES[family] : undefined;
  if (!make) throw new InputError(`the families are ${Object.keys(FAMILIES).join(", ")}, not ${family}`);
  if (sizes.length < make.length - 1) throw new InputError(`${family} takes ${make.length - 1} sizes`);
  const field: Field<unknown> = characteristic === 0 ? Q : GF(characteristic);
  const random = new Random(seed);
  return make((...blocks) => new Space(field, blocks, random), ...sizes.map(Number));
}
