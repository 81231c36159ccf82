import type { Cost } from "../results.js";
import type { Structure } from "./find.js";
import { countMonomials, fallingProfile, type Level, semiRegularProfile } from "./profile.js";

// The sizes come from generic Hilbert functions. The factors are fitted to the multiplications that the
// algorithms count on dense systems, and cost.test.ts keeps them within a few times those.

interface Bound {
  maxDegree?: number;
}

type MatrixCost = Omit<Cost, "degree">;

/** The bytes of the object, the monomials and the table entries behind one row. */
const ROW_BYTES = 200;

/** JSON has no infinity, and a count that overflowed is only known to be huge. */
export const finite = (count: number): number =>
  count < Number.MAX_VALUE ? Math.ceil(count) : Number.MAX_VALUE;

function total(levels: readonly Level[], costOf: (level: Level) => MatrixCost): Cost {
  const cost: Cost = { multiplications: 0, rows: 0, columns: 0, memory: 0, degree: 0 };
  for (const level of levels) {
    const { multiplications, rows, columns, memory } = costOf(level);
    cost.multiplications = finite(cost.multiplications + level.span * multiplications);
    cost.memory = Math.max(cost.memory, finite(memory));
    if (finite(rows * columns) < finite(cost.rows * cost.columns)) continue;
    Object.assign(cost, { rows: finite(rows), columns: finite(columns), degree: level.degree });
  }
  return cost;
}

/** Reducing some rows after symbolic preprocessing, which meets only the monomials next to the staircase. */
function nearStaircase(n: number, { monomials, staircase, elements }: Level, reduced: number): MatrixCost {
  const columns = Math.min(monomials, (1 + n / 4) * (staircase + elements));
  const pivots = Math.max(0, columns - staircase - elements);
  const length = staircase / 2 + 1;
  return {
    multiplications: reduced * (pivots + elements / 2) * length,
    rows: reduced + pivots,
    columns,
    memory: 4 * (pivots + 2 * reduced) * length + ROW_BYTES * columns,
  };
}

/** The cost of F4 on a generic system of this structure. */
export function predictF4(structure: Structure, { maxDegree = Infinity }: Bound = {}): Cost {
  return total(fallingProfile(structure, maxDegree), (level) =>
    nearStaircase(structure.variableCount, level, 0.65 * level.elements + 12),
  );
}

/** The cost of the signature F5, which also reduces some rows that the reduced basis does without. */
export function predictF5(structure: Structure, { maxDegree = Infinity }: Bound = {}): Cost {
  return total(fallingProfile(structure, maxDegree), (level) =>
    nearStaircase(structure.variableCount, level, 0.7 * level.elements + 12),
  );
}

/** The cost of matrix-F5, which lists a row for every monomial of the leading ideal but writes out few. */
export function predictMatrixF5(structure: Structure, { maxDegree = Infinity }: Bound = {}): Cost {
  return total(semiRegularProfile(structure, maxDegree), (level) => {
    const { multiplications, memory } = nearStaircase(structure.variableCount, level, 1.1 * level.elements);
    const rows = level.monomials - level.staircase;
    return { multiplications, rows, columns: level.monomials, memory: memory + ROW_BYTES * rows };
  });
}

/**
 * The cost of M² on equations with this many terms in all. It lists every product of a few of their monomials, and
 * its matrices are a few times as wide as F4's, with rows that share no support.
 */
export function predictM2(structure: Structure, terms: number): Cost {
  const { variableCount: n, degrees } = structure;
  const highest = degrees.reduce((a, b) => Math.max(a, b), 1);
  const degree = Math.ceil((fallingProfile(structure, Infinity).at(-1)?.degree ?? 1) / highest);
  const listed = Math.min(countMonomials(terms + n + 1, degree), countMonomials(n + 1, degree * highest));
  const f4 = predictF4(structure);
  const columns = finite(Math.min(listed, 4 * f4.columns));
  return {
    multiplications: finite(6 * f4.multiplications),
    rows: columns,
    columns,
    memory: finite(16 * Math.min(f4.memory, columns ** 2) + ROW_BYTES * listed),
    degree,
  };
}

/** The cost of Lazard's algorithm, which reduces every multiple of every equation. */
export function predictLazard(structure: Structure, { maxDegree = Infinity }: Bound = {}): Cost {
  const n = structure.variableCount + (structure.homogeneous ? 0 : 1);
  const counts = new Map<number, number>();
  for (const d of structure.degrees) counts.set(d, (counts.get(d) ?? 0) + 1);
  return total(semiRegularProfile(structure, maxDegree), ({ degree, monomials, staircase }) => {
    const rows = [...counts].reduce((sum, [d, count]) => sum + count * countMonomials(n, degree - d), 0);
    const entries = (monomials - staircase) * (staircase / 4 + 8);
    return {
      multiplications: rows * entries,
      rows,
      columns: monomials,
      memory: 16 * entries + ROW_BYTES * rows,
    };
  });
}
