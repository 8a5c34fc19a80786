// Each person's load, as a number and a bar, against their fair share.
import { h, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { Person, Rota } from "../protocol";
import { screen } from "../state/screen";
import { button, hint, hueOf, spoken } from "./controls";
import { paged, pagesOf } from "./pager";

const PEOPLE_A_PAGE = 60;
const NUMBER = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 1 });

/** A name that makes its duties or items stand out. */
export function spotlightButton(name: string, hue: number): View {
  const lit = screen.spotlight === name;
  const toggle = (): void => {
    screen.spotlight = lit ? null : name;
    if (!lit) focusOn("#spotlight", "center");
  };
  return button(h("span", {}, name), toggle, { class: "chip", "aria-pressed": String(lit), vars: { hue } });
}

function loadView({ value, target }: Person["loads"][number], scale: number): View {
  return h(
    "td",
    {},
    h(
      "div",
      { class: "load" },
      h(
        "span",
        {},
        h("b", {}, NUMBER.format(value)),
        target !== null && h("span", { class: "hint" }, spoken(", fair share"), ` / ${NUMBER.format(target)}`),
      ),
      h(
        "span",
        { class: "bar", vars: { value: value / scale, "target-at": (target ?? 0) / scale } },
        target !== null && h("i"),
      ),
    ),
  );
}

export function loadsView({ people, measures }: Rota): View {
  const scales = measures.map((_, index) =>
    people.reduce((most, { loads }) => Math.max(most, loads[index]?.value ?? 0, loads[index]?.target ?? 0), 1),
  );
  const { shown, controls } = paged("people", pagesOf([...people.entries()], PEOPLE_A_PAGE));
  const rows = shown.flatMap(({ things }) =>
    things.map(([index, { name, loads, gap }]) =>
      h(
        "tr",
        { key: name },
        h("th", { scope: "row" }, spotlightButton(name, hueOf(index))),
        loads.map((load, measure) => loadView(load, scales[measure] ?? 1)),
        h("td", { class: "hint" }, gap),
      ),
    ),
  );
  const head = h(
    "tr",
    {},
    ["Name", ...measures, "Shortest gap"].map((name) => h("th", { scope: "col" }, name)),
  );
  const fair = people.some(({ loads }) => loads.some(({ target }) => target !== null));
  return h(
    "section",
    { class: "loads" },
    h("h2", {}, "Who does how much"),
    fair && hint("The second number, and the mark on the bar, is that person’s fair share."),
    h(
      "div",
      { class: "scroller", "data-arrows": true },
      h("table", { "aria-label": "Loads" }, h("thead", {}, head), h("tbody", {}, rows)),
    ),
    controls,
  );
}
