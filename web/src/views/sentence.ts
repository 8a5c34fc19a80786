// A sentence with blanks, as the library words it. It knows the kinds of blank, and nothing about any rule.
import { datesFrom, shortName } from "../dates";
import { h, valueOf, type Child, type View } from "../dom/element";
import { readFile } from "../dom/files";
import type { Blank, Sentence, Value } from "../protocol";
import { screen } from "../state/screen";
import { button, fileInput, hint, icon, linkButton, problem, select } from "./controls";
import { dayPickerView } from "./day-picker";

/** Gives a blank's new value from its present one, which may be newer than the one on the screen. */
export type Update = (value: Value) => Value | Promise<Value>;
export type Fill = (blank: Blank, update: Update) => unknown;
type ListBlank = Extract<Blank, { type: "choices" | "days" }>;

/** A folded list names this many of its choices. */
const NAMED_CHOICES = 4;

export function blanksOf(sentence: Sentence): Blank[] {
  return sentence.parts.filter((part): part is Blank => typeof part !== "string");
}

export function valuesOf(sentence: Sentence): Record<string, Value> {
  return Object.fromEntries(blanksOf(sentence).map((blank) => [blank.id, blank.value]));
}

function toggled(values: string[], on: boolean): Update {
  return (present) => [...(present as string[]).filter((value) => !values.includes(value)), ...(on ? values : [])];
}

function summaryOf(blank: ListBlank): string {
  const names =
    blank.type === "days"
      ? [...blank.value].sort().map(shortName)
      : blank.value.map((value) => blank.choices.find((choice) => choice.value === value)?.label ?? value);
  const more = names.length > NAMED_CHOICES ? ` and ${names.length - NAMED_CHOICES} more` : "";
  return names.slice(0, NAMED_CHOICES).join(", ") + more || "choose";
}

function listView(blank: ListBlank, fill: Fill): View {
  const picked = new Set(blank.value);
  const set = (values: string[], on: boolean): unknown => fill(blank, toggled(values, on));
  if (blank.type === "days")
    return dayPickerView({ list: "days", monthsTogether: 1, dates: datesFrom(blank.first, blank.last), picked, set });
  const boxes = blank.choices.map(({ value, label }) => {
    const onchange = (event: Event): unknown => set([value], (event.target as HTMLInputElement).checked);
    return h("label", { key: value }, h("input", { type: "checkbox", checked: picked.has(value), onchange }), label);
  });
  return h("div", { class: "checkboxes" }, boxes);
}

function blankView(blank: Blank, place: string, fill: Fill): View {
  const named = { class: "blank", "aria-label": blank.label };
  const onchange = (event: Event): void => {
    const typed = valueOf(event);
    fill(blank, () => typed);
  };
  switch (blank.type) {
    case "number":
      return h("input", { ...named, type: "number", min: blank.min, step: "any", value: blank.value, onchange });
    case "text":
      return h("input", { ...named, type: "text", placeholder: blank.label, value: blank.value, onchange });
    case "date":
      return h("input", { ...named, type: "date", value: blank.value, onchange });
    case "choice": {
      const known = blank.choices.some(({ value }) => value === blank.value);
      const choices = known
        ? blank.choices
        : [{ value: blank.value, label: blank.value || "choose" }, ...blank.choices];
      // A list is as wide as its longest choice, which would tear the sentence apart. This one lies over its own text.
      const text = choices.find(({ value }) => value === blank.value)?.label;
      const list = select(choices, blank.value, (value) => fill(blank, () => value), { "aria-label": blank.label });
      return h("span", { class: "blank" }, h("span", { "aria-hidden": "true" }, text), icon("down"), list);
    }
    case "file": {
      const input = fileInput((file) => fill(blank, () => readFile(file)), { "aria-label": blank.label });
      return h("span", { class: "blank" }, h("span", {}, blank.value || "choose a file"), icon("upload"), input);
    }
    case "choices":
    case "days": {
      const open = screen.openBlank === place;
      return button(
        [h("span", {}, summaryOf(blank)), icon(open ? "up" : "down")],
        () => (screen.openBlank = open ? null : place),
        {
          class: "blank",
          "aria-label": `${blank.label}: ${summaryOf(blank)}`,
          "aria-expanded": String(open),
        },
      );
    }
  }
}

/** `place` tells this sentence from all others on the screen. */
export function sentenceView(sentence: Sentence, place: string, fill: Fill): Child {
  const placeOf = (blank: Blank): string => `${place} ${blank.id}`;
  const open = blanksOf(sentence).find((blank) => placeOf(blank) === screen.openBlank);
  const parts = sentence.parts.map((part) => (typeof part === "string" ? part : blankView(part, placeOf(part), fill)));
  return [
    h("p", { class: "sentence" }, parts),
    (open?.type === "choices" || open?.type === "days") &&
      h(
        "div",
        { class: "unfolded", role: "group", "aria-label": open.label },
        listView(open, fill),
        linkButton("Done", () => (screen.openBlank = null)),
      ),
    sentence.problem !== null && problem(sentence.problem),
    sentence.hint !== "" && hint(sentence.hint),
  ];
}
