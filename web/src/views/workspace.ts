// An open project: data and rules on one side; on the other the verdict, and tabs for the sheet, days off and answer.
import { h, type Child, type View } from "../dom/element";
import type { State } from "../protocol";
import { screen, type Tab } from "../state/screen";
import { store, type Work } from "../state/store";
import { calendarView } from "./calendar";
import { button, hint, linkButton } from "./controls";
import { dataCardView } from "./data-card";
import { daysOffView } from "./days-off";
import { loadsView } from "./loads";
import { orderView } from "./order";
import { rulesCardView, solveBarView } from "./rules-card";
import { sheetView } from "./sheet";
import { takeAwayView } from "./take-away";
import { verdictView } from "./verdict";

function tabsOf({ reading, rota, order }: State): [Tab, string][] {
  const tabs: [Tab, string][] = [];
  if (reading.source.type !== "names" || !rota) tabs.push(["sheet", "Sheet"]);
  if (rota) tabs.push(["away", "Days off"]);
  if (rota?.solved) tabs.push(["answer", "Rota"]);
  if (order) tabs.push(["answer", "Running order"]);
  return tabs;
}

/** The user's choice if it is there; or else the answer, once there is one. */
function openTab({ state, search }: Work, tabs: Tab[]): Tab {
  const answered = (state.rota ?? state.order)?.solved === true || search !== null;
  const wishes = [screen.printing ? "answer" : screen.tab, answered ? "answer" : null] as const;
  return wishes.find((tab): tab is Tab => tab !== null && tabs.includes(tab)) ?? tabs[0] ?? "sheet";
}

function answerView({ state: { rota, order }, search }: Work): Child {
  const advice = rota
    ? "Click a name to swap, pin or change that duty. Solving again keeps only what is pinned."
    : "Drag an item, use its arrows or type its place. Solving again keeps only what is pinned.";
  const showAll = linkButton("Show everybody", () => (screen.spotlight = null), { id: "spotlight" });
  return [
    h(
      "div",
      { class: "advice" },
      screen.spotlight === null ? hint(advice) : hint(`${screen.spotlight} is marked. `, showAll),
    ),
    rota && [calendarView(rota, search?.outcome ?? null), loadsView(rota)],
    order && orderView(order),
  ];
}

export function workspaceView(work: Work): View {
  const { state } = work;
  const tabs = tabsOf(state);
  const open = openTab(
    work,
    tabs.map(([tab]) => tab),
  );
  const tabButton = ([tab, name]: [Tab, string]): View =>
    button(name, () => (screen.tab = tab), {
      key: tab,
      id: `tab-${tab}`,
      class: "tab",
      role: "tab",
      "aria-selected": String(tab === open),
    });
  const panels = {
    sheet: () => sheetView(state),
    away: () => state.rota && daysOffView(state.rota),
    answer: () => answerView(work),
  };
  // A search works on the project as it was at the start, so nothing may change meanwhile.
  const inert = store.progress !== null;
  return h(
    "main",
    { key: work.id, class: "workspace", tabindex: -1 },
    h("h1", { class: "print-title" }, state.title),
    h("div", { class: "side", inert }, dataCardView(state), rulesCardView(state), solveBarView()),
    h(
      "div",
      { class: "stage" },
      verdictView(work),
      h(
        "div",
        { class: "card panels", inert },
        h("div", { class: "tabs", role: "tablist", "data-arrows": true }, tabs.map(tabButton)),
        h("div", { key: open, class: "panel", role: "tabpanel", "aria-labelledby": `tab-${open}` }, panels[open]()),
      ),
      (state.rota ?? state.order)?.solved && h("div", { inert }, takeAwayView(state)),
    ),
  );
}
