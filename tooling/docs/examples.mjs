// Finds the examples in a Markdown file, and turns them into things that can fail.
import { readFileSync } from "node:fs";
import ts from "typescript";

/** The fenced blocks of a file. `<!-- not run: REASON -->` on the line above one exempts it. */
export function codeBlocks(path) {
  const text = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  const fence = /(?:^<!-- not run: (.*) -->\n+)?^( *)```(\w*).*\n([\s\S]*?)^ *```$/gm;
  return [...text.matchAll(fence)].map(({ 1: reason, 2: indent, 3: language, 4: code, index }) => ({
    language,
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: text.slice(0, index).split("\n").length,
    exemption: reason ?? (/koszul worker$|--cluster/m.test(code) ? "it starts servers" : undefined),
  }));
}

/** A module that throws unless each `console.log(x); // output` in `code` prints that output. */
export function selfChecking(code) {
  const source = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  const expected = [];
  let [checked, copied] = ["", 0];
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.getText() === "console.log") {
      const comment = /^;? *\/\/ ?(.*)/.exec(code.slice(node.end))?.[1].trimEnd();
      checked += `${code.slice(copied, node.getStart())}__log(${comment === undefined ? -1 : expected.length})`;
      copied = node.expression.end;
      if (comment !== undefined) expected.push(comment);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  // A comment has one line, so line breaks in the output count as spaces.
  return `import __assert from "node:assert/strict";
import { format as __format } from "node:util";
const __printed = ${JSON.stringify(expected.map(() => []))};
const __log = (index) => (...values) => void __printed[index]?.push(__format(...values));
${checked}${code.slice(copied)}
__assert.deepEqual(
  __printed.map((lines) => lines.join("\\n").trim().replace(/\\n\\s*/g, " ")),
  ${JSON.stringify(expected)},
);
`;
}

/** One command: its line, continued by backslashes, or its here-document. */
const COMMAND = String.raw`(?:.*<<-? *['"]?(\w+)['"]?.*\n[\s\S]*?^\1$|(?:.*\\\n)*.+)`;

/** Koszul itself, and what prepares its input or shows its output; installing and cloning are left out. */
const RUNNABLE = /(^|\| *)(\w+=\S+ +)*(npx +)?(koszul|npm start)\b|^(echo|printf|cat|head) /;

/**
 * The commands of a shell block. In a `console` block each follows `$ ` and is followed by its output,
 * in which a line `...` stands for any lines.
 */
export function shellCommands({ language, code }) {
  const pattern = language === "console" ? `^\\$ ${COMMAND}` : `^${COMMAND}`;
  const matches = [...code.matchAll(new RegExp(pattern, "gm"))];
  return matches
    .map(({ 0: text, index }, i) => ({
      command: text.replace(/^\$ /, ""),
      output:
        language === "console" ? code.slice(index + text.length, matches[i + 1]?.index).trim() : undefined,
    }))
    .filter(({ command }) => RUNNABLE.test(command));
}
