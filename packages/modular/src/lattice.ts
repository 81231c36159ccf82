/** Lovász's constant. */
const DELTA = 0.75;
/** Far more than a well-conditioned reduction takes; reaching it means that doubles were not enough. */
const MAX_STEPS = 20_000;

export type SmallMatrix = Float64Array[];

export const identity = (size: number): SmallMatrix =>
  Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(size);
    row[i] = 1;
    return row;
  });

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** The combination of `rows` with the given weights, written into `target`. */
export function combine(target: Float64Array, weights: Float64Array, rows: SmallMatrix): Float64Array {
  target.fill(0);
  for (let i = 0; i < rows.length; i++) if (weights[i] !== 0) addMultiple(target, weights[i], rows[i]);
  return target;
}

/** A multiple this small of a recomputed vector is subtracted without a loss of accuracy that matters. */
const SAFE_MULTIPLE = 2 ** 10;

/**
 * LLL reduction in doubles (Schnorr and Euchner) of the lattice with basis `weights · frame`, by integer row
 * operations on `weights`. Vectors are recomputed from the exact weights, so rounding errors do not add up.
 * Returns whether it came to an end.
 */
export function reduceLattice(weights: SmallMatrix, frame: SmallMatrix): boolean {
  const size = weights.length;
  const [orthogonal, mu] = [identity(size), identity(size)];
  const norms = new Float64Array(size);
  for (let k = 0, steps = 0; k < size; steps++) {
    if (steps === MAX_STEPS) return false;
    const vector = combine(orthogonal[k], weights[k], frame);
    const row = mu[k];
    for (let j = 0; j < k; j++) {
      row[j] = dot(vector, orthogonal[j]) / norms[j];
      addMultiple(vector, -row[j], orthogonal[j]);
    }
    let isAccurate = true;
    for (let j = k - 1; j >= 0; j--) {
      if (Math.abs(row[j]) <= 0.51) continue;
      const multiple = Math.round(row[j]);
      addMultiple(weights[k], -multiple, weights[j]);
      addMultiple(row, -multiple, mu[j]);
      if (Math.abs(multiple) > SAFE_MULTIPLE) isAccurate = false;
    }
    if (!isAccurate) continue;
    norms[k] = dot(vector, vector);
    if (k === 0 || norms[k] >= (DELTA - row[k - 1] ** 2) * norms[k - 1]) k++;
    else {
      const lower = weights[k];
      weights[k] = weights[k - 1];
      weights[--k] = lower;
    }
  }
  return true;
}
