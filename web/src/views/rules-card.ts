// Step 2: the rules, and the button that solves.
import { h, type View } from "../dom/element";
import type { State } from "../protocol";
import { store } from "../state/store";
import { showCatalogue } from "./catalogue";
import { button, hint, icon, linkButton, row, stepHeading } from "./controls";
import { sentenceListView } from "./sentence-list";
import { solve } from "./solving";

export function rulesCardView(state: State): View {
  const { rules } = state;
  // The catalogue is taken at the click, since a blank that was just left may have changed it.
  const add = (): void => showCatalogue("Add a rule", "Add this rule", store.work?.state.rules?.catalogue ?? []);
  return h(
    "section",
    { class: "card rules" },
    stepHeading(2, "Rules"),
    rules
      ? [
          sentenceListView(state, "basics"),
          sentenceListView(state, "added"),
          rules.notes.map((note) => h("p", { class: "note" }, icon("open"), h("span", {}, note))),
          row(
            button([icon("add"), "Add a rule"], add, { id: "add-added" }),
            linkButton("Find the longest rest", () => solve({ widest: true })),
          ),
        ]
      : hint("The rules follow once your data can be read."),
  );
}

export function solveBarView(): View {
  return h(
    "div",
    { class: "solve-bar" },
    button("Solve", () => solve(), { class: "button primary large" }),
  );
}
