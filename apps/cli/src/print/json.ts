import { isPolynomial } from "@koszul/polynomial";

const isLeaf = (value: unknown): boolean => typeof value !== "object" || value === null;

/** Small flat objects and lists, such as a point or an interval, read best on one line. */
function isSmall(value: object): boolean {
  const members = Object.values(value);
  return (
    members.length <= 64 && members.every((m) => isLeaf(m) && !(typeof m === "string" && m.length > 1000))
  );
}

function* pieces(value: unknown, indent: string): Iterable<string> {
  // The reader accepts no name that JSON would have to escape, which spares a pass over the whole basis.
  if (isPolynomial(value)) yield `"${value}"`;
  else if (isLeaf(value) || isSmall(value as object)) yield JSON.stringify(value) ?? "null";
  else {
    const isList = Array.isArray(value);
    let separator = isList ? "[" : "{";
    for (const [key, member] of Object.entries(value as object)) {
      if (member === undefined && !isList) continue;
      yield `${separator}\n${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}`;
      yield* pieces(member, `${indent}  `);
      separator = ",";
    }
    yield `\n${indent}${isList ? "]" : "}"}`;
  }
}

/** JSON in pieces, with polynomials as text: a large basis would not fit in one string. */
export function* printJson(value: object): Iterable<string> {
  yield* pieces(value, "");
  yield "\n";
}
