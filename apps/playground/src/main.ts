import type { Progress } from "@koszul/core";
import type { MethodName } from "@koszul/solver";
import { describeAnswer } from "./answer.js";
import { byId, type Child, html } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { describeFailure } from "./failure.js";
import { fromFragment, METHODS, toFragment } from "./link.js";
import type { Answer, Question, Report } from "./messages.js";
import { complexPlane } from "./pictures/complex-plane.js";
import { costs } from "./pictures/costs.js";
import { curves } from "./pictures/curves.js";
import { matrices } from "./pictures/matrices.js";
import { rows } from "./pictures/rows.js";
import { staircase } from "./pictures/staircase.js";
import { Session } from "./session.js";
import { duration, whole } from "./wording.js";

const editor = byId<HTMLTextAreaElement>("equations");
const [example, field, method] = ["example", "field", "method"].map(byId<HTMLSelectElement>);
const [otherField, variables] = ["other-field", "variables"].map(byId<HTMLInputElement>);
const cancelButton = byId<HTMLButtonElement>("cancel");
const session = new Session(receive);
let answer: Answer | undefined;

const present = (children: Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

function currentQuestion(): Question {
  return {
    equations: editor.value,
    field: field.value === "other" ? otherField.value.trim() : field.value,
    variables: variables.value.trim(),
    method: method.value as MethodName,
  };
}

/** Brings the controls that depend on others up to date. */
function reflect(): void {
  byId("other-field-row").hidden = field.value !== "other";
  example.value = [...EXAMPLES].find(([, { equations }]) => equations === editor.value)?.[0] ?? "";
}

function showStatus(text: string): void {
  byId("status").textContent = text;
  byId("working").hidden = !session.isBusy;
  // A disabled button would drop the keyboard's focus.
  if (!session.isBusy && document.activeElement === cancelButton) byId("solve").focus();
  cancelButton.disabled = !session.isBusy;
  byId("output").setAttribute("aria-busy", String(session.isBusy));
}

function showProgress({ phase, degree, rows, columns, done, total }: Omit<Progress, "elapsedMs">): void {
  const bar = byId<HTMLProgressElement>("progress");
  if (done !== undefined && total) bar.value = done / total;
  else bar.removeAttribute("value");
  byId("phase").textContent = present([
    phase,
    degree !== undefined && `degree ${degree}`,
    rows !== undefined && columns !== undefined && `${whole(rows)} × ${whole(columns)} matrix`,
    done !== undefined && (total ? `${whole(done)} of ${whole(total)}` : `${whole(done)} done`),
  ]).join(", ");
}

function receive(report: Report): void {
  if (report.kind === "progress") showProgress(report.progress);
  else if (report.kind === "failure") {
    showStatus("");
    byId("error").replaceChildren(...describeFailure(report.failure, editor));
  } else if (report.kind === "answer") {
    answer = report.answer;
    byId("output").classList.remove("stale");
    byId("answer").hidden = false;
    byId("answer").replaceChildren(...present(describeAnswer(answer)));
    byId("pictures").replaceChildren(...present([curves(answer), complexPlane(answer), matrices(answer)]));
    showStatus(`Solved in ${duration(answer.ms)}.`);
    showProgress({ phase: "comparing the methods" });
  } else if (answer) {
    const pictures = [
      staircase(answer, report.staircase),
      rows(answer, report.counts),
      costs(answer, report.counts),
    ];
    byId("pictures").append(...present(pictures));
    showStatus(`Solved in ${duration(answer.ms)}.`);
  }
}

function solve(): void {
  const question = currentQuestion();
  history.replaceState(null, "", toFragment(question));
  answer = undefined;
  editor.removeAttribute("aria-invalid");
  byId("error").replaceChildren();
  byId("output").classList.add("stale");
  session.ask(question);
  showStatus("Solving…");
  showProgress({ phase: "reading" });
}

function cancel(): void {
  if (!session.isBusy) return;
  session.cancel();
  showStatus(answer ? "Solved. The comparison of methods was cancelled." : "Cancelled.");
}

function load(question: Question | undefined): void {
  if (!question) return;
  editor.value = question.equations;
  variables.value = question.variables;
  method.value = question.method;
  const isListed = Array.from(field.options).some(({ value }) => value === question.field);
  field.value = isListed ? question.field : "other";
  otherField.value = isListed ? "" : question.field;
  reflect();
  solve();
}

async function share(): Promise<void> {
  history.replaceState(null, "", toFragment(currentQuestion()));
  try {
    await navigator.clipboard.writeText(location.href);
    showStatus("The link is copied.");
  } catch {
    showStatus("The link is in the address bar.");
  }
}

example.append(html("option", { value: "", disabled: "" }, "Your own system"));
example.append(...[...EXAMPLES.keys()].map((title) => html("option", {}, title)));
method.append(...Object.entries(METHODS).map(([value, title]) => html("option", { value }, title)));

example.addEventListener("change", () => load(EXAMPLES.get(example.value)));
field.addEventListener("change", reflect);
editor.addEventListener("input", reflect);
cancelButton.addEventListener("click", cancel);
byId("share").addEventListener("click", share);
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  solve();
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") cancel();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  solve();
});
addEventListener("hashchange", () => load(fromFragment(location.hash)));

load(fromFragment(location.hash) ?? [...EXAMPLES.values()][0]);
