import { button, html } from "./dom.js";
import type { Failure } from "./messages.js";

/** The reader's advice names the command's flags, for which this page has controls. */
const forThisPage = (text: string): string =>
  text
    .replace("list the variables with --vars", "fill in the box Variables")
    .replace("give it as the field: --field P", "choose it under Field")
    .replace(/Raise the limit with (--limit \S+),.*/, "The koszul command can raise this limit, with $1.");

/** Explains a failure, and selects the character at fault in the editor. */
export function describeFailure({ reason, fix, place }: Failure, editor: HTMLTextAreaElement): HTMLElement[] {
  const advice = fix ? [html("p", {}, forThisPage(fix))] : [];
  if (!place) return [html("p", {}, forThisPage(reason)), ...advice];
  const characters = [...place.source];
  const before = characters.slice(0, place.caret.length - 1).join("");
  const [faulty = " ", ...after] = characters.slice(place.caret.length - 1);
  const point = (): void => {
    // Browsers scroll to an empty selection on focus, but not to a longer one.
    editor.blur();
    editor.setSelectionRange(place.offset, place.offset);
    editor.focus();
    editor.setSelectionRange(place.offset, place.offset + faulty.length);
  };
  editor.setAttribute("aria-invalid", "true");
  point();
  return [
    html(
      "p",
      {},
      button(`Line ${place.line}, column ${place.column}`, { class: "link" }, point),
      `: ${reason}`,
    ),
    html("pre", {}, before, html("mark", {}, faulty), after.join("")),
    ...advice,
  ];
}
