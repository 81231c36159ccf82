import type { Monomial } from "../monomials.js";

const LONGEST = 200;

/**
 * Remembers which monomial a stretch of text such as `x^2*y` spells, when a sign follows it. The equations of a
 * large system repeat their monomials, and a repeat then costs one pass over its characters, however many
 * variables the ring has. Each spelling has one slot, and evicts whatever held it.
 */
export class Spellings {
  /** Where the stretch that was last looked up ends; −1 if no sign follows it. */
  end = -1;
  private readonly texts: string[];
  private readonly monomials: Int32Array;
  private readonly shift: number;
  private slot = 0;

  constructor(inputLength: number) {
    const bits = Math.min(21, Math.max(1, 27 - Math.clz32(inputLength)));
    this.shift = 32 - bits;
    this.texts = new Array<string>(2 ** bits).fill("");
    this.monomials = new Int32Array(2 ** bits);
  }

  /** The monomial spelled from `start` up to the next sign, or −1 if it is not known. */
  find(text: string, start: number): Monomial {
    let hash = 0;
    let end = start;
    let code = text.charCodeAt(end);
    // Letters, digits, "*" and spaces go on; signs, separators, round brackets and line ends stop.
    while (code > 47 ? code !== 59 && code !== 61 : code === 42 || code === 32) {
      if (end - start === LONGEST) break;
      hash = Math.imul(hash ^ code, 0x01000193);
      code = text.charCodeAt(++end);
    }
    this.end = code === 43 || code === 45 ? end : -1;
    if (this.end < 0) return -1;
    this.slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> this.shift;
    const known = this.texts[this.slot];
    return known.length === end - start && text.startsWith(known, start) ? this.monomials[this.slot] : -1;
  }

  /** Records what the stretch that was last looked up spells. */
  remember(text: string, monomial: Monomial): void {
    this.texts[this.slot] = text;
    this.monomials[this.slot] = monomial;
  }
}
