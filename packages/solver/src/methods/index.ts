import { bilinearMethod } from "./bilinear.js";
import { f4Method } from "./f4.js";
import { f5Method } from "./f5.js";
import { koszulMethod } from "./koszul.js";
import { lazardMethod } from "./lazard.js";
import { m3hMethod } from "./m3h.js";
import { matrixF5Method } from "./matrix-f5.js";
import type { Method } from "./method.js";
import { sparseMethod } from "./sparse.js";

/** Every method that the planner knows. A new one is a file in this folder and a line here. */
export const METHODS: readonly Method[] = [
  f4Method,
  f5Method,
  matrixF5Method,
  lazardMethod,
  bilinearMethod,
  m3hMethod,
  sparseMethod,
  koszulMethod,
];
