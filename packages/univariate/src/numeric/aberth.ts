import type { Run } from "@koszul/core";
import { abs, bitLength } from "@koszul/field";
import {
  accuracy,
  type Ball,
  type Dyadic,
  difference,
  divideBalls,
  type IrrationalRoot,
  logModulus,
  lowerModulus,
  rescale,
  toDouble,
} from "./ball.js";
import { ComplexRoot, NewtonMap } from "./complex-root.js";
import type { FixedPointPolynomial } from "./fixed-point.js";

/** (re + i·im)·2^exponent in doubles, so that no distance between roots is out of range. */
interface Float {
  readonly re: number;
  readonly im: number;
  readonly exponent: number;
}

interface Approximation {
  z: Dyadic;
  /** A ball around z that holds a root; unknown after a move. */
  inclusion?: Ball;
  /** The last log2 |f'(z)|, which tells the precision that the next evaluation will need. */
  slope?: number;
}

/** How many bits of each correction are computed. */
const STEP_BITS = 40;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

function toFloat(z: Dyadic): Float {
  const length = bitLength(lowerModulus(z));
  if (length === 0) return { re: 0.5, im: 0, exponent: z.exponent };
  return { re: toDouble(z.re, -length), im: toDouble(z.im, -length), exponent: z.exponent + length };
}

function toDyadic({ re, im, exponent }: Float): Dyadic {
  const shift = STEP_BITS - Math.round(Math.log2(Math.hypot(re, im)));
  const [x, y] = [re, im].map((part) => BigInt(Math.round(part * 2 ** shift)));
  return { re: x, im: y, exponent: exponent - shift };
}

function over(a: Float, b: Float): Float {
  const norm = b.re * b.re + b.im * b.im;
  const [re, im] = [(a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm];
  return { re, im, exponent: a.exponent - b.exponent };
}

function minus(a: Float, b: Float): Float {
  const exponent = Math.max(a.exponent, b.exponent);
  const [s, t] = [2 ** (a.exponent - exponent), 2 ** (b.exponent - exponent)];
  return { re: a.re * s - b.re * t, im: a.im * s - b.im * t, exponent };
}

/** The slopes of the Newton polygon estimate log2 of the moduli of the roots (Ostrowski). */
function logModuli({ lengths, degree }: FixedPointPolynomial): number[] {
  const moduli: number[] = [];
  while (moduli.length < degree) {
    const from = moduli.length;
    let [least, to] = [Number.POSITIVE_INFINITY, from];
    for (let i = from + 1; i <= degree; i++) {
      const slope = (lengths[from] - lengths[i]) / (i - from);
      if (slope <= least) [least, to] = [slope, i];
    }
    while (moduli.length < to) moduli.push(least);
  }
  return moduli;
}

/** Points of the upper half plane, on the circles that the real roots do not account for (after Bini). */
function startingPoints(f: FixedPointPolynomial, real: Ball[]): Dyadic[] {
  const moduli = logModuli(f);
  for (const size of real.map(logModulus)) {
    const nearest = moduli.reduce(
      (best, m, i) => (Math.abs(m - size) < Math.abs(moduli[best] - size) ? i : best),
      0,
    );
    moduli.splice(nearest, 1);
  }
  return Array.from({ length: moduli.length / 2 }, (_, i) => {
    const size = (moduli[2 * i] + moduli[2 * i + 1]) / 2;
    const [exponent, angle] = [Math.floor(size), Math.PI * (((i + 1) * GOLDEN_RATIO) % 1)];
    const radius = 2 ** (size - exponent);
    return toDyadic({ re: radius * Math.cos(angle), im: radius * Math.sin(angle), exponent });
  });
}

/** Aberth's correction 1/(f'/f − Σ 1/(z − other)), applied to z and reflected into the upper half plane. */
function corrected(z: Dyadic, value: Ball, slope: Ball, distances: Float[]): Dyadic {
  const one = { re: 1, im: 0, exponent: 0 };
  const sum = distances.reduce((s, d) => minus(s, over(one, d)), over(toFloat(slope), toFloat(value)));
  const moved = sum.re === 0 && sum.im === 0 ? z : difference(z, toDyadic(over(one, sum)));
  return { ...moved, im: abs(moved.im) + 1n };
}

/**
 * The non-real roots of a square-free polynomial without rational roots, given its real ones. Aberth's
 * iteration moves one point for each conjugate pair. It ends when every point has a root much nearer than any
 * other point, conjugate or real root: then the inclusion balls are disjoint and so hold one root each.
 */
export function nonRealRoots(f: FixedPointPolynomial, real: IrrationalRoot[], run: Run): IrrationalRoot[] {
  if (real.length === f.degree) return [];
  const map = new NewtonMap(f);
  const anchors = real.map((root) => root.enclose(64));
  const points: Approximation[] = startingPoints(f, anchors).map((z) => ({ z }));
  const margin = Math.log2(f.degree) + 6;

  function distancesFrom(point: Approximation): Float[] {
    const distances = anchors.map((_, i) => {
      for (;;) {
        const distance = toFloat(difference(point.z, anchors[i]));
        if (distance.exponent > anchors[i].exponent + STEP_BITS) return distance;
        anchors[i] = real[i].enclose(2 * accuracy(anchors[i]));
      }
    });
    for (const { z } of points) {
      if (z !== point.z) distances.push(toFloat(difference(point.z, z)));
      distances.push(toFloat(difference(point.z, { re: z.re, im: -z.im, exponent: z.exponent })));
    }
    return distances;
  }

  /** Returns whether the point had to move. */
  function improve(point: Approximation): boolean {
    run.checkpoint();
    const distances = distancesFrom(point);
    const nearest = distances.reduce((least, d) => Math.min(least, d.exponent), Number.POSITIVE_INFINITY);
    const isAlone = (ball?: Ball): boolean =>
      !!ball && bitLength(ball.radius) + ball.exponent + margin <= nearest;
    if (isAlone(point.inclusion)) return false;
    const z = rescale(point.z, nearest - STEP_BITS - 2 * Math.ceil(margin));
    const { value, slope } = map.at(z, STEP_BITS, point.slope);
    point.slope = Math.max(logModulus(slope), slope.exponent);
    point.inclusion = accuracy(slope) > 0 ? map.inclusion(z, divideBalls(value, slope)) : undefined;
    if (!isAlone(point.inclusion)) point.inclusion = undefined;
    point.z = point.inclusion ? z : corrected(z, value, slope, distances);
    return true;
  }

  for (let moving = points; ; ) {
    const moved = moving.filter(improve);
    if (moved.length === 0 && moving === points) break;
    moving = moved.length > 0 ? moved : points;
  }
  return points.flatMap(({ inclusion }) => {
    const root = new ComplexRoot(map, inclusion as Ball, run);
    return [root.conjugate(), root];
  });
}
