// Step 1: what was brought, how it was understood, and the questions that it raises.
import { h, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { Question, State } from "../protocol";
import { screen, showDialog } from "../state/screen";
import { sourceOf, store } from "../state/store";
import { draftView } from "./catalogue";
import { button, hint, linkButton, problem, row, stepHeading } from "./controls";
import { showNames, sourcesView, type UseSource } from "./sources";

const replaceSource: UseSource = (given) => store.edit(async () => [{ type: "source", source: await sourceOf(given) }]);

function showReplace(): void {
  showDialog({
    title: "Use a newer sheet",
    body: () => [hint("Your rules stay as they are."), sourcesView(replaceSource)],
  });
}

function questionView({ text, answers, forms }: Question): View {
  const buttons = answers.map(({ label, changes }) =>
    button(label, async () => {
      await store.edit(changes);
      focusOn(".question, .rules input");
    }),
  );
  return h(
    "div",
    { key: text, class: "question", role: "group", "aria-label": "Question", tabindex: -1 },
    h("p", {}, h("strong", {}, "Question: "), text),
    buttons,
    forms.map((sentence) => draftView(sentence, "Use this")),
  );
}

export function dataCardView({ reading }: State): View {
  const { source, questions } = reading;
  const showSheet = (): void => {
    screen.tab = "sheet";
    focusOn("#tab-sheet", "start");
  };
  const actions =
    source.type === "names"
      ? linkButton("Change names or dates", () => showNames(replaceSource, source))
      : [linkButton("See how it was read", showSheet), linkButton("Use a newer sheet", showReplace)];
  return h(
    "section",
    { class: "card" },
    stepHeading(1, "Your data"),
    source.type !== "names" && h("p", { class: "source-name" }, source.name),
    reading.summary !== "" && questions.length === 0 && h("p", { class: "summary" }, reading.summary),
    reading.problem !== null && problem(reading.problem),
    // One at a time, since an answer may settle the others.
    questions[0] && questionView(questions[0]),
    row(actions),
  );
}
