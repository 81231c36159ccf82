/** What a character starts. Typographic forms count as the ASCII sign that they stand for. */
export type Token =
  | "name"
  | "number"
  | "superscript"
  | "space"
  | "newline"
  | "other"
  | "end"
  | "+"
  | "-"
  | "*"
  | "/"
  | "^"
  | "="
  | ","
  | ";"
  | ":"
  | "."
  | "("
  | ")"
  | "["
  | "]"
  | "{"
  | "}";

export const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

const CLASSES: readonly (readonly [RegExp, Token])[] = [
  [/[0-9]/, "number"],
  [/[⁰¹²³⁴-⁹⁻]/, "superscript"],
  // Modifier letters such as ⁿ are left out: they are exponents, not parts of a name.
  [/(?![ªº])[_\p{Lu}\p{Ll}\p{Lt}\p{Lo}]/u, "name"],
  [/[\n\r\u0085\u2028\u2029]/, "newline"],
  [/[\s\u200b\u200e\u200f\u2060\u2062]/, "space"],
  [/[+＋]/, "+"],
  [/[-−\u2010-\u2014﹣－]/, "-"],
  [/[*·⋅×∗∙•＊]/, "*"],
  [/[/÷⁄∕／]/, "/"],
  [/[\^ˆ＾]/, "^"],
  [/[=＝]/, "="],
  [/[,，]/, ","],
  [/[;；]/, ";"],
  [/[(（]/, "("],
  [/[)）]/, ")"],
];

const classified = /* @__PURE__ */ new Map<number, Token>();

export function classify(codePoint: number): Token {
  let token = classified.get(codePoint);
  if (token === undefined) {
    const character = String.fromCodePoint(codePoint);
    const own = ":.[]{}".includes(character) ? (character as Token) : "other";
    token = CLASSES.find(([pattern]) => pattern.test(character))?.[1] ?? own;
    classified.set(codePoint, token);
  }
  return token;
}

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const isWordCharacter = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || isDigit(code) || code === 95;

/** The bracket that closes `token`, if it opens one. */
export const closerOf = (token: Token): Token | undefined =>
  token === "(" ? ")" : token === "[" ? "]" : token === "{" ? "}" : undefined;

export const isCloser = (token: Token): boolean => token === ")" || token === "]" || token === "}";

/** The lower-case Greek letters from U+03B1 on, as TeX spells them. */
export const GREEK: readonly string[] = [
  ...["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu"],
  ...["nu", "xi", "o", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega"],
];
