import { isKoszulError } from "@koszul/core";
import { fromFraction, GF, type Rational } from "@koszul/field";
import type { Polynomial } from "@koszul/polynomial";
import { quotientAlgebra } from "@koszul/quotient";
import { groebnerBasis, type MethodName, solve } from "@koszul/solver";
import type { Answer, Count, Staircase } from "../messages.js";

type System = Polynomial<unknown>[];

const PRIME = 1073741827;
/** Methods that were not asked for run only if they are predicted to be cheap, and only for a moment. */
const AFFORDABLE = 2e9;
const PATIENCE_MS = 1000;
const MAX_STANDARD = 20_000;

/** A picture that meets a limit, or whose method turns out not to apply, is left out. */
async function optional<T>(compute: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await compute();
  } catch (error) {
    if (isKoszulError(error)) return undefined;
    throw error;
  }
}

function moduloPrime(system: System): System {
  const ring = system[0].ring.withField<unknown>(GF(PRIME));
  const image = ({ numerator, denominator }: Rational): unknown =>
    fromFraction(ring.field, numerator, denominator);
  return system.map((f) => ring.convert(f as Polynomial<Rational>, image));
}

async function staircaseOf(system: System, { result }: Answer, timeout: number): Promise<Staircase> {
  const { ring, basis } = await groebnerBasis(system, { timeout });
  const exponents = (m: number): number[] => ring.monomials.exponents(m);
  const isListed = result.dimension === 0 && result.degree <= MAX_STANDARD;
  return {
    field: ring.field.name,
    corners: basis.map((f) => exponents(f.leadingMonomial)),
    standard: isListed ? Array.from(quotientAlgebra(basis).staircase, exponents) : undefined,
  };
}

/**
 * The staircase, and the counted cost of each method that is cheap to run. Over Q both are taken modulo one
 * prime, since that is what the predictions describe.
 */
export async function study(
  input: System,
  answer: Answer,
): Promise<{ staircase: Staircase | undefined; counts: Count[] }> {
  const { result, analysis, ms } = answer;
  const isRational = result.characteristic === "0";
  const counts: Count[] = isRational ? [] : [{ method: result.method, ...result.stats }];
  const system = isRational ? await optional(() => moduloPrime(input)) : input;
  if (!system) return { staircase: undefined, counts };
  const asLongAgain = PATIENCE_MS + 2 * ms;
  for (const { method, multiplications } of analysis.plans) {
    const wasUsed = method === result.method;
    if (wasUsed ? !isRational : multiplications > AFFORDABLE) continue;
    const timeout = wasUsed ? asLongAgain : PATIENCE_MS;
    const solved = await optional(() => solve(system, { method: method as MethodName, timeout }));
    if (solved) counts.push({ method, ...solved.stats });
  }
  return { staircase: await optional(() => staircaseOf(system, answer, asLongAgain)), counts };
}
