import type { Cost } from "../results.js";
import type { Structure } from "./find.js";
import { countMonomials, type Level, profileOf } from "./profile.js";

interface Bound {
  maxDegree?: number;
}

/** One matrix: `reduced` of its rows are reduced by `pivots` others, which have about `length` entries each. */
interface Elimination {
  reduced: number;
  pivots: number;
  columns: number;
  length: number;
}

/** JSON has no infinity, and a count that overflowed is only known to be huge. */
const finite = (count: number): number => (count < Number.MAX_VALUE ? Math.ceil(count) : Number.MAX_VALUE);

function predict(structure: Structure, { maxDegree }: Bound, matrixOf: (level: Level) => Elimination): Cost {
  const cost: Cost = { multiplications: 0, rows: 0, columns: 0, memory: 0, degree: 0 };
  for (const level of profileOf(structure, maxDegree)) {
    const { reduced, pivots, columns, length } = matrixOf(level);
    cost.multiplications = finite(
      cost.multiplications + level.span * reduced * (pivots + reduced / 2) * length,
    );
    // Four bytes for each column index of a pivot, and for each entry of a row that is reduced.
    cost.memory = Math.max(cost.memory, finite(4 * (pivots * length + reduced * level.staircase)));
    if (finite((reduced + pivots) * columns) < cost.rows * cost.columns) continue;
    Object.assign(cost, { rows: finite(reduced + pivots), columns: finite(columns), degree: level.degree });
  }
  return cost;
}

/** Symbolic preprocessing meets only the monomials next to the staircase. */
function nearStaircase(
  { monomials, staircase, elements }: Level,
  reduced: number,
  spread: number,
): Elimination {
  const columns = Math.min(monomials, spread * (staircase + elements));
  return { reduced, pivots: Math.max(0, columns - staircase - elements), columns, length: staircase / 2 + 1 };
}

/** The cost of F4 on a generic system of this structure. */
export function predictF4(structure: Structure, bound: Bound = {}): Cost {
  const spread = 1 + structure.variableCount / 4;
  return predict(structure, bound, (level) => nearStaircase(level, level.elements + 16, spread));
}

/** The cost of the signature F5, whose basis is a few times larger than the reduced one. */
export function predictF5(structure: Structure, bound: Bound = {}): Cost {
  const spread = 1 + structure.variableCount / 2;
  return predict(structure, bound, (level) => nearStaircase(level, 3 * level.elements + 16, spread));
}

/** The cost of matrix-F5, whose matrices have every monomial as a column and no dependent row. */
export function predictMatrixF5(structure: Structure, bound: Bound = {}): Cost {
  return predict(structure, bound, ({ monomials, staircase, elements }) => {
    const reduced = Math.min(3 * elements, monomials - staircase);
    return {
      reduced,
      pivots: monomials - staircase - reduced,
      columns: monomials,
      length: staircase + elements,
    };
  });
}

/** The cost of Lazard's algorithm, which reduces every multiple of every equation. */
export function predictLazard(structure: Structure, bound: Bound = {}): Cost {
  const n = structure.variableCount + (structure.homogeneous ? 0 : 1);
  return predict(structure, bound, ({ degree, monomials, staircase }) => {
    const reduced = structure.degrees.reduce((sum, d) => sum + countMonomials(n, degree - d), 0);
    return { reduced, pivots: 0, columns: monomials, length: (monomials + staircase) / 3 };
  });
}
