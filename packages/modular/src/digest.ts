/** A running 53-bit hash of 32-bit words. It spreads honest input well, but is not cryptographic. */
export class Digest {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  add(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + low, 0x85ebca6b);
    this.low = low ^ (high >>> 15);
    this.high = high ^ (high >>> 13);
    return this;
  }

  addText(text: string): this {
    for (let i = 0; i < text.length; i++) this.add(text.charCodeAt(i));
    return this;
  }

  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}
