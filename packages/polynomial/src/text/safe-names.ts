import { freeName, normalName } from "./names.js";
import { GREEK } from "./symbols.js";

/** A rule for the names of one language. */
export interface Naming {
  isSafe(name: string): boolean;
  /** A safe name that recalls `name`, and stays safe when digits are appended. */
  suggest(name: string): string;
}

/** Distinct safe names. Those that are safe already stay as they are. */
export function safeNames(names: readonly string[], { isSafe, suggest }: Naming): string[] {
  const taken = new Set(names.filter(isSafe));
  return names.map((name) => {
    if (isSafe(name)) return name;
    const safe = freeName(suggest(name), taken);
    taken.add(safe);
    return safe;
  });
}

/** The ASCII letters and digits of a name, in runs; Greek letters are spelled out. */
const asciiParts = (name: string): string[] =>
  normalName(name)
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 0x3b1])
    .match(/[A-Za-z\d]+/g) ?? [];

/**
 * Names for a programming language. No list of its reserved words stays complete, so only a letter with indices
 * is trusted, and words get a prefix that no keyword has. `joiner` is "_" where names may hold one.
 */
export function identifiers(joiner: "_" | "x"): Naming {
  // Macaulay2, whose names hold no "_", also stores its outputs in o1, o2 and so on.
  const trusted = joiner === "_" ? /^[A-Za-z]\d*(?:_\d+)*$/ : /^(?!o\d)[A-Za-z](?:\d+(?:x\d+)*)?$/;
  return {
    isSafe: (name) => trusted.test(name),
    suggest(name) {
      const [first = "v", ...rest] = asciiParts(name);
      const joined = [first, ...rest].join(joiner);
      const indexed = joiner === "x" && first.length === 1 ? first + rest.join(joiner) : joined;
      return trusted.test(indexed) ? indexed : `${joiner === "_" ? "v_" : "v0"}${joined}`;
    },
  };
}

const TEX_ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\backslash{}",
  "^": "\\hat{}",
  "~": "\\sim{}",
};

function texWord(word: string): string {
  const greek = /^[α-ω]$/.test(word) ? GREEK[word.charCodeAt(0) - 0x3b1] : word;
  if (greek.length > 1 && GREEK.includes(greek)) return `\\${greek}`;
  if (/^[A-Za-z]$/.test(greek)) return greek;
  const escaped = word.replace(/[^A-Za-z\d[\](),']/gu, (character) => {
    if ("#$%&_{} ".includes(character)) return `\\${character}`;
    if (/[α-ω]/.test(character)) return `${texWord(character)}{}`;
    return TEX_ESCAPES[character] ?? `u${character.codePointAt(0)?.toString(16)}`;
  });
  return `\\mathit{${escaped}}`;
}

/** Distinct names for LaTeX's mathematics mode, with indices lowered. */
export function texNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const [, stem, indices] = /^(\p{L}+)([\d_[\](),]*\d[\])]?)$/u.exec(normalName(name)) ?? [];
    let tex = stem ? `${texWord(stem)}_{${indices.match(/\d+/g)}}` : texWord(name);
    while (taken.has(tex)) tex = `{${tex}'}`;
    taken.add(tex);
    return tex;
  });
}
