// What the library says of the answer: the search's progress, the verdict, what is wrong, and the ways to mend it.
import { h, valueOf, type Child, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { State, Verdict } from "../protocol";
import type { Search } from "../state/saved";
import { screen } from "../state/screen";
import { store, type Work } from "../state/store";
import { showDuty } from "./calendar";
import { button, counted, hint, icon, linkButton, row } from "./controls";
import { showItem } from "./order";
import { LONG_SECONDS, solve } from "./solving";

/** A list names this many findings before it folds, and this many at most. */
const UNFOLDED_FINDINGS = 5;
const LISTED_FINDINGS = 200;

interface Finding {
  text: string;
  show: (() => void) | undefined;
}

function verdictOf({ state, search }: Work): Verdict {
  if (store.progress) return { tone: "open", text: "Solving…" };
  if (search?.outcome) return search.outcome.verdict;
  if (state.obstacle !== null) return { tone: "open", text: state.obstacle };
  const own = (state.rota ?? state.order)?.verdict ?? { tone: "open", text: "" };
  return search ? { ...own, text: `Stopped early. ${own.text}` } : own;
}

function findingsView(one: string, many: string, findings: Finding[]): Child {
  if (findings.length === 0) return null;
  const items = findings
    .slice(0, LISTED_FINDINGS)
    .map(({ text, show }) => h("li", {}, text, " ", show && linkButton("Show", show)));
  return h(
    "details",
    { class: "findings", open: findings.length <= UNFOLDED_FINDINGS },
    h("summary", {}, counted(findings.length, one, many)),
    h("ul", {}, items, findings.length > items.length && h("li", {}, `And ${findings.length - items.length} more.`)),
  );
}

function allFindings({ state: { rota, order }, search }: Work): Child {
  const atDuty = (text: string, duty?: string | null): Finding => ({
    text,
    show: rota && duty ? () => showDuty(rota, duty) : undefined,
  });
  const ofRota = ({ text, duties }: { text: string; duties: string[] }): Finding => atDuty(text, duties[0]);
  const ofOrder = ({ text, items: [item] }: { text: string; items: number[] }): Finding => ({
    text,
    show: item === undefined ? undefined : () => showItem(item),
  });
  const explained = search?.outcome?.status === "infeasible";
  return [
    !explained &&
      findingsView("broken rule", "broken rules", rota?.broken.map(ofRota) ?? order?.broken.map(ofOrder) ?? []),
    findingsView("clash", "clashes", order?.clashes.map(ofOrder) ?? []),
    findingsView("duty is short", "duties are short", rota?.gaps.map(ofRota) ?? []),
    findingsView("wish missed", "wishes missed", rota?.missedWishes.map(ofRota) ?? []),
    findingsView("change", "changes", search?.outcome?.changes.map(({ text, duty }) => atDuty(text, duty)) ?? []),
  ];
}

function outcomeView({ settings, outcome }: Search): Child {
  if (!outcome) return null;
  const remedies = outcome.remedies.map(({ label, changes }) => button(label, () => solve(settings, changes)));
  return [
    outcome.reason !== null && h("p", {}, outcome.reason),
    remedies.length > 0 &&
      h(
        "div",
        { class: "remedies", role: "group", "aria-label": "Remedies" },
        h("strong", {}, remedies.length > 1 ? "Any one of these makes it work:" : "This makes it work:"),
        row(remedies),
      ),
    outcome.notes.map((note) => hint(note)),
  ];
}

function repairView({ rota }: State): View {
  const from = screen.repairFrom;
  const dates = { min: rota?.days[0]?.id, max: rota?.days.at(-1)?.id };
  const date = h("input", {
    type: "date",
    ...dates,
    value: from,
    onchange: (event) => (screen.repairFrom = valueOf(event)),
  });
  return h(
    "div",
    { class: "repair" },
    row(
      button("Repair with the fewest changes", () => solve({ repair: { from: screen.repairFrom || undefined } }), {
        class: "button primary",
      }),
      rota?.dated && h("label", { class: "inline-field" }, "Change nothing before", date),
    ),
    hint("To keep a change of your own, pin it first."),
  );
}

function nextStepsView({ state, search }: Work): Child {
  const answer = state.rota ?? state.order;
  const status = search?.outcome?.status;
  const unproven = search !== null && status !== "optimal" && status !== "infeasible";
  const faults = (answer?.broken.length ?? 0) + (search ? 0 : (state.order?.clashes.length ?? 0));
  const usable = answer?.solved === true && status !== "infeasible";
  return [
    usable && faults > 0 && repairView(state),
    row(
      usable && faults === 0 && button([icon("download"), "Download or print"], () => focusOn("#take-away", "start")),
      unproven && linkButton("Search for longer", () => solve({ ...search.settings, seconds: LONG_SECONDS })),
      usable &&
        search &&
        !search.settings.repair &&
        linkButton("Try another", () => solve({ seed: (search.settings.seed ?? 0) + 1 })),
    ),
  ];
}

export function verdictView(work: Work): View {
  const { tone, text } = verdictOf(work);
  const { progress } = store;
  return h(
    "section",
    { id: "verdict", class: `verdict ${tone}`, tabindex: -1, "aria-label": "Verdict" },
    h("div", { class: "verdict-line" }, icon(tone), h("p", { role: "status" }, text)),
    progress
      ? h(
          "div",
          { key: "progress", class: "verdict-body" },
          h("progress", { value: Math.min(1, progress.fraction), "aria-label": "Time used" }),
          row(
            button("Stop", () => store.stop()),
            hint(progress.text || "Stop keeps the best found so far."),
          ),
        )
      : h(
          "div",
          { key: "findings", class: "verdict-body" },
          work.search && outcomeView(work.search),
          allFindings(work),
          nextStepsView(work),
        ),
  );
}
