import type { MethodName } from "@koszul/solver";
import type { Question } from "./messages.js";

export const METHODS: Readonly<Record<MethodName, string>> = {
  auto: "Automatic",
  f4: "F4",
  f5: "F5",
  "matrix-f5": "Matrix-F5",
  lazard: "Lazard",
  bilinear: "Bilinear",
  m3h: "M3H",
  sparse: "Sparse",
  koszul: "Koszul",
};

const isMethod = (name: string): name is MethodName => Object.hasOwn(METHODS, name);

export const methodTitle = (name: string): string => (isMethod(name) ? METHODS[name] : name);

/** The question goes in the address's fragment, which browsers send to no server. */
export function toFragment(question: Question): string {
  const chosen = Object.entries(question).filter(
    ([key, value]) => value !== (key === "method" ? "auto" : ""),
  );
  return `#${new URLSearchParams(chosen)}`;
}

export function fromFragment(fragment: string): Question | undefined {
  const values = new URLSearchParams(fragment.slice(1));
  const [equations, field, variables, method] = ["equations", "field", "variables", "method"].map(
    (key) => values.get(key) ?? "",
  );
  return equations ? { equations, field, variables, method: isMethod(method) ? method : "auto" } : undefined;
}
