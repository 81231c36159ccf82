/** One matrix that was reduced. */
export interface Step {
  degree: number;
  rows: number;
  columns: number;
  rank: number;
  /** Rows that a criterion spared, so that they were never built or reduced. */
  discarded?: number;
  ms: number;
}

/** Work counted as it is done, never predicted. */
export interface Stats {
  /** `wasm-simd` once any matrix has gone through the SIMD kernel. */
  backend: "wasm-simd" | "typescript";
  /** Rows that were reduced and vanished. */
  zeroReductions: number;
  /** Field multiplications in linear algebra. */
  multiplications: number;
  steps: Step[];
}

/** What a run is about to do. */
export interface Progress {
  /** A short label such as `f4`, `change of order` or `primes`. */
  phase: string;
  degree?: number;
  rows?: number;
  columns?: number;
  /** Finished units of the phase, out of `total` where that is known. */
  done?: number;
  total?: number;
  elapsedMs: number;
}

/** Where a matrix has entries. It is valid only during the call that receives it. */
export interface MatrixPattern {
  /** The method that built it, such as `f4` or `koszul`. */
  label: string;
  degree: number;
  rows: number;
  columns: number;
  /** The columns in which a row has entries. */
  row(index: number): ArrayLike<number>;
}
