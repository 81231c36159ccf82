import type { Section } from "../bench.js";
import { bilinearCriterion, splitting } from "./bilinear.js";
import { cluster } from "./cluster.js";
import { f5 } from "./f5.js";
import { general } from "./general.js";
import { growth } from "./growth.js";
import { hybrid } from "./hybrid.js";
import { kernel } from "./kernel.js";
import { large } from "./large.js";
import { operationCounts } from "./matrix-f5.js";
import { methods } from "./methods.js";
import { koszulMatrices, m2, m3h } from "./multihomogeneous.js";
import { overhead } from "./overhead.js";
import { primes } from "./primes.js";
import { rationals } from "./rationals.js";
import { reading } from "./reading.js";
import { startup } from "./startup.js";
import { structured } from "./structured.js";
import { threads } from "./threads.js";

/** In the order of the report. */
export const SECTIONS: readonly Section[] = [
  general,
  structured,
  rationals,
  f5,
  operationCounts,
  bilinearCriterion,
  splitting,
  koszulMatrices,
  m3h,
  m2,
  methods,
  threads,
  cluster,
  overhead,
  hybrid,
  primes,
  kernel,
  startup,
  reading,
  growth,
  large,
];
