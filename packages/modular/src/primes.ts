import { checkInteger, InputError } from "@koszul/core";
import { isPrime } from "@koszul/field";

/**
 * A fixed sequence of distinct primes. Looking ahead takes none of them, so which primes are used does not
 * depend on how far ahead an executor works.
 */
export class Primes {
  private readonly list: number[];
  private readonly places = new Map<number, number>();
  private readonly source: Iterator<number, never>;
  private taken = 0;

  constructor(first: readonly number[], source: Iterator<number, never>) {
    if (!Array.isArray(first)) throw new InputError("primes must be a list");
    this.list = [...new Set(first)];
    this.source = source;
    for (const [place, prime] of this.list.entries()) {
      if (!isPrime(checkInteger(prime, "a prime", 2, 2 ** 31 - 1)))
        throw new InputError(`${prime} is not prime`);
      this.places.set(prime, place);
    }
  }

  take(): number {
    return this.at(this.taken++);
  }

  wasTaken(prime: number): boolean {
    return (this.places.get(prime) ?? this.taken) < this.taken;
  }

  /** The primes that `take` is going to give, counted from now. */
  ahead(): Iterable<number> {
    return this.from(this.taken);
  }

  private *from(start: number): Generator<number> {
    for (let place = start; ; place++) yield this.at(place);
  }

  private at(place: number): number {
    while (this.list.length <= place) {
      const prime = this.source.next().value;
      if (!this.places.has(prime)) this.places.set(prime, this.list.push(prime) - 1);
    }
    return this.list[place];
  }
}
