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
  /** Where an entry starts in `entries`; 0 for none. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  /** Each entry is a monomial, a number of words, and those words, which pack a spelling's bytes. */
  private readonly entries: Int32Array;
  /** The stretch that was last looked up is written here, after the last entry. */
  private free = 1;
  private slot = 0;

  constructor(inputLength: number) {
    const bits = Math.min(20, Math.max(1, 26 - Math.clz32(inputLength)));
    this.shift = 32 - bits;
    this.slots = new Int32Array(2 ** bits);
    this.entries = new Int32Array(2 ** (bits + 3) + LONGEST);
  }

  /** The monomial spelled in ASCII from `start` up to the next sign, or −1 if it is not known. */
  find(text: string, start: number): Monomial {
    const { entries, free } = this;
    const limit = Math.min(text.length, start + LONGEST);
    let hash = 0;
    let word = 0;
    let code = 0;
    let end = start;
    let last = free + 2;
    for (; end < limit; end++) {
      code = text.charCodeAt(end);
      // Of the characters below the digits, only * and the space go on.
      if (code > 47 ? code > 127 : code !== 42 && code !== 32) break;
      word = (word << 7) | code;
      if (((end - start) & 3) !== 3) continue;
      hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
      entries[last++] = word;
      word = 0;
    }
    this.end = code === 43 || code === 45 ? end : -1;
    if (this.end < 0) return -1;
    entries[last] = word;
    entries[free + 1] = last - free - 1;
    this.slot = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1) >>> this.shift;
    const entry = this.slots[this.slot];
    if (entry === 0) return -1;
    for (let i = 1; i <= last - free; i++) if (entries[entry + i] !== entries[free + i]) return -1;
    return entries[entry];
  }

  /** Records what the stretch that was last looked up spells, while there is room. */
  remember(monomial: Monomial): void {
    const { entries, free } = this;
    if (free + LONGEST > entries.length) return;
    entries[free] = monomial;
    this.slots[this.slot] = free;
    this.free += 2 + entries[free + 1];
  }
}
