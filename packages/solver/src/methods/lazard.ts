import { lazard } from "@koszul/macaulay";
import { predictLazard } from "../structure/cost.js";
import type { Method } from "./method.js";

export const lazardMethod: Method = {
  name: "lazard",
  onlyByName: true,
  plan: ({ structure, settings }) => predictLazard(structure, settings),
  run: ({ polynomials, settings: { maxDegree } }, run) => lazard(polynomials, { maxDegree, run }),
};
