// The ways to bring data: a file, pasted cells, or names and dates. A new project, a newer sheet and the next period
// all use them.
import { nextMonth } from "../dates";
import { h, valueOf, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { Source } from "../protocol";
import { showDialog } from "../state/screen";
import { button, field, fileInput, form, hint, icon, row, submitButton } from "./controls";

export type Names = Extract<Source, { type: "names" }>;
/** Says whether it worked. If not, the dialog stays open with what was typed. */
export type UseSource = (source: Source | File) => Promise<boolean>;

function closing(use: UseSource): (source: Source | File) => Promise<void> {
  return async (source) => {
    if (await use(source)) showDialog(null);
  };
}

function showPaste(use: UseSource): void {
  let text = "";
  const body = (): View =>
    form(
      () => closing(use)({ type: "cells", text }),
      { key: "cells", class: "stack" },
      hint("Select the cells in your spreadsheet, with their headings. Copy them, and paste them here."),
      field(
        "Cells",
        h("textarea", { rows: 10, wrap: "off", required: true, oninput: (event) => (text = valueOf(event)) }),
      ),
      row(submitButton("Use these cells")),
    );
  showDialog({ title: "Paste cells", body });
  focusOn("dialog textarea");
}

export function namesForm(use: UseSource, likely: Names): () => View {
  const typed = { names: likely.names.join("\n"), first: likely.first, last: likely.last };
  const bound = (tag: string, name: keyof typeof typed, props: object): View =>
    h(tag, { ...props, required: true, value: typed[name], oninput: (event) => (typed[name] = valueOf(event)) });
  const submit = (): unknown => {
    const names = typed.names.split("\n").map((name) => name.trim());
    return closing(use)({ type: "names", ...typed, names: names.filter(Boolean) });
  };
  return () =>
    form(
      submit,
      { key: "names", class: "stack" },
      field("Names, one on each line", bound("textarea", "names", { rows: 8 })),
      row(
        field("First day", bound("input", "first", { type: "date" })),
        field("Last day", bound("input", "last", { type: "date" })),
      ),
      row(submitButton("Continue to days off")),
    );
}

export function showNames(use: UseSource, likely: Names | null): void {
  showDialog({
    title: "Names and dates",
    body: namesForm(use, likely ?? { type: "names", names: [], ...nextMonth() }),
  });
  focusOn("dialog textarea");
}

/** `likely` fills in the names and dates beforehand. */
export function sourcesView(use: UseSource, likely: Names | null = null, formats = "Excel, CSV, ODS or ICS"): View {
  return h(
    "div",
    { class: "sources" },
    h(
      "label",
      { class: "dropzone" },
      icon("upload"),
      h("span", { class: "button primary" }, "Choose a file"),
      h("span", { class: "hint" }, `or drop it here: ${formats}`),
      fileInput(closing(use)),
    ),
    row(
      button("Paste cells", () => showPaste(use)),
      button(likely ? "Same people, new dates" : "Start from names and dates", () => showNames(use, likely)),
    ),
  );
}
