// Adding a sentence: pick it from the library's catalogue, fill in its blanks, and confirm.
import { h, type Child, type View } from "../dom/element";
import { focusOn, redraw } from "../dom/redraw";
import type { Blank, Sentence, Value } from "../protocol";
import { screen, showDialog } from "../state/screen";
import { store } from "../state/store";
import { button, form, row, submitButton } from "./controls";
import { sentenceView, valuesOf, type Fill } from "./sentence";

function showing(blank: Blank, value: Value | undefined): Blank {
  const shown = typeof value === "object" && "name" in value ? value.name : value;
  return { ...blank, value: shown ?? blank.value } as Blank;
}

/** A sentence that takes effect only when it is confirmed. */
export function draftView(sentence: Sentence, confirm: string, otherButtons?: Child): View {
  const values = (): Record<string, Value> => screen.drafts.get(sentence.form) ?? valuesOf(sentence);
  const fill: Fill = async ({ id }, update) => {
    const value = await update(values()[id] ?? "");
    screen.drafts.set(sentence.form, { ...values(), [id]: value });
    redraw();
  };
  const submit = async (): Promise<void> => {
    if (
      !(await store.edit(() => [
        { type: "set", form: sentence.form, key: sentence.key ?? undefined, values: values() },
      ]))
    )
      return;
    screen.drafts.delete(sentence.form);
    screen.openBlank = null;
    showDialog(null);
  };
  const parts = sentence.parts.map((part) => (typeof part === "string" ? part : showing(part, values()[part.id])));
  const words = sentenceView({ ...sentence, parts, problem: null }, `draft ${sentence.form}`, fill);
  return form(
    submit,
    { key: sentence.form, class: "draft", novalidate: true },
    words,
    row(submitButton(confirm), otherButtons),
  );
}

export function showCatalogue(title: string, confirm: string, catalogue: Sentence[]): void {
  const back = (): void => {
    showCatalogue(title, confirm, catalogue);
    focusOn("dialog .option");
  };
  const pick = (sentence: Sentence): void => {
    showDialog({ title: sentence.name, body: () => draftView(sentence, confirm, button("Back", back)) });
    focusOn("dialog form :is(input, select, button)");
  };
  const option = (sentence: Sentence): View =>
    button([h("strong", {}, sentence.name), " ", h("span", {}, sentence.text)], () => pick(sentence), {
      class: "option",
    });
  const groups = Array.from(new Set(catalogue.map(({ group }) => group)), (group) => [
    group !== "" && h("h3", {}, group),
    h("div", { class: "options" }, catalogue.filter((sentence) => sentence.group === group).map(option)),
  ]);
  showDialog({ title, body: () => groups, wide: true });
}
