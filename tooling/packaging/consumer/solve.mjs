// What a user would write. It needs both the WebAssembly kernel and a worker, and sets up neither.
import { solve } from "@koszul/solver";

export async function report() {
  const { signal } = new AbortController();
  const cubics = ["x^3 + y*z + 2*x = 4", "y^3 + x*z + 3*y = 5", "z^3 + x*y + 4*z = 6"];
  const modular = await solve(cubics, { field: 65521 });
  const real = await solve(["x^2 + y^2 = 4", "x*y = 1"], { signal });
  return `${modular.degree} by ${modular.stats.backend}, ${real.solutions.length} real`;
}
