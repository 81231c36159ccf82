import { subsets } from "@koszul/hilbert";
import { compositions, indexer } from "./bases.js";
import {
  checkFits,
  type Entry,
  type Exponents,
  type Label,
  label,
  ResultantMatrix,
} from "./resultant-matrix.js";
import { checkType, koszulSize, type TwoBilinearType } from "./two-bilinear-type.js";
import { determinantalDegreeVectors, type WeymanTerm, weymanComplex } from "./weyman.js";

/** The ways to choose `size` of the `count` equations from number `first` on. */
const equationsFrom = (first: number, count: number, size: number): number[][] =>
  subsets(count, size).map((chosen) => chosen.map((i) => first + i));

/** The monomials of a multidegree, from the lexicographically largest down. */
function monomialsOf(sizes: readonly number[], degrees: readonly number[]): Exponents[] {
  return sizes.reduce<Exponents[]>(
    (products, size, t) => {
      const factors = compositions(size, degrees[t]).reverse();
      return products.flatMap((product) => factors.map((factor) => [...product, ...factor]));
    },
    [[]],
  );
}

/**
 * The Koszul resultant matrix of Bender, Faugère, Mantzaflaris and Tsigaridas (Section 3.2): the map δ1 from K_1
 * (columns) to K_0 (rows) of the Weyman complex of their first degree vector. Its variables are x0, …, y0, …,
 * z0, …. Form 0 is trilinear, the next r are in (x, y) and the last s in (x, z).
 */
export function koszulMatrix(type: TwoBilinearType): ResultantMatrix {
  const { nx, ny, nz, r, s } = checkType(type);
  const sizes = [nx + 1, ny + 1, nz + 1];
  checkFits("Koszul", koszulSize(type), BigInt(r * sizes[1] + (s - nz + 1 + sizes[1]) * sizes[2]));
  const variables = sizes.flatMap((size, t) => Array.from({ length: size }, (_, i) => `${"xyz"[t]}${i}`));
  const duals = sizes[0] + sizes[1];
  const names = variables.map((name, v) => (v < duals ? `∂${name}` : name));

  const basisOf = ({ wedge: [a, b, c], spaces }: WeymanTerm): Label[] => {
    const monomials = monomialsOf(
      sizes,
      spaces.map((space) => space.degree),
    );
    return equationsFrom(1, r, a)
      .flatMap((first) =>
        equationsFrom(r + 1, s, b).map((second) => [...(c ? [0] : []), ...first, ...second]),
      )
      .flatMap((wedge) => monomials.map((exponents) => label(names, exponents, wedge)));
  };
  const { terms } = weymanComplex(type, determinantalDegreeVectors(type)[0]);
  const [rows, columns] = [0, 1].map((v) => terms.filter((term) => term.v === v).flatMap(basisOf));
  const rowOf = indexer(rows.map(({ exponents, wedge }) => [...exponents, ...wedge]));

  const [xyz, xy, xz] = [
    [1, 1, 1],
    [1, 1, 0],
    [1, 0, 1],
  ].map((degrees) => monomialsOf(sizes, degrees));
  const supports = Array.from({ length: r + s + 1 }, (_, i) => (i === 0 ? xyz : i <= r ? xy : xz));
  const entries = rows.map((): Entry[] => []);
  columns.forEach(({ exponents, wedge }, column) => {
    wedge.forEach((polynomial, position) => {
      const rest = wedge.toSpliced(position, 1);
      supports[polynomial].forEach((theta, monomial) => {
        // The map ψ contracts in x and y, and multiplies in z.
        if (theta.some((e, v) => v < duals && e > exponents[v])) return;
        const image = exponents.map((e, v) => (v < duals ? e - theta[v] : e + theta[v]));
        entries[rowOf([...image, ...rest])].push({
          column,
          sign: position % 2 ? -1 : 1,
          polynomial,
          monomial,
        });
      });
    });
  });
  return new ResultantMatrix({ variables, supports, rows, columns, entries });
}
