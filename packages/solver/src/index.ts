export {
  analyze,
  critical,
  eliminate,
  groebnerBasis,
  hilbertSeries,
  minors,
  reduce,
  resultant,
  saturate,
  solve,
} from "./api.js";
export { inlineExecutor, threadExecutor } from "./jobs/executors.js";
export { runJob } from "./jobs/run-job.js";
export type {
  BasisOptions,
  HybridOptions,
  Input,
  MethodName,
  MinorsOptions,
  Options,
  SolveOptions,
} from "./options.js";
export type {
  Analysis,
  BasisResult,
  ByVariable,
  ComplexSolution,
  Cost,
  HilbertResult,
  HybridResult,
  Interval,
  Plan,
  RationalParametrization,
  ReduceResult,
  Result,
  ResultantResult,
  Solution,
  SolveResult,
} from "./results.js";
export { runJobInWorker } from "./workers/job-thread.js";
