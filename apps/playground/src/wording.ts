export const whole = (n: number): string => n.toLocaleString("en");

export const counted = (n: number, noun: string): string => `${whole(n)} ${noun}${n === 1 ? "" : "s"}`;

/** Such as 950, 12K, 3.4M or 2.1e+18. */
export const compact = (n: number): string =>
  n >= 1e15 ? n.toExponential(1) : n.toLocaleString("en", { notation: "compact" });

export const duration = (ms: number): string =>
  ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;

/** A printed polynomial as a book would set it: `2*x^3-x*y` gives `2x³ − x y`. */
export const typeset = (text: string): string =>
  text
    .replace(/\^(\d+)/g, (_, digits: string) => digits.replace(/\d/g, (d) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(d)]))
    .replace(/(?<=(?:^|[-+])\d+)\*/g, "")
    .replaceAll("*", "\u2009")
    .replace(/(?!^)[-+]/g, " $& ")
    .replaceAll("-", "−");

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;
