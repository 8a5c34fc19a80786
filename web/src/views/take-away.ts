// The last step: downloads, print, the project file and the next period.
import { h, type View } from "../dom/element";
import type { Rota, State } from "../protocol";
import { screen, showDialog } from "../state/screen";
import { store } from "../state/store";
import { button, hint, icon, row, select, stepHeading } from "./controls";
import { sourcesView } from "./sources";

function showNextPeriod({ next }: Rota): void {
  const about =
    "Your rules stay, and everybody’s totals and rests carry over. This rota remains in your saved work. " +
    "Who is free in the next period?";
  showDialog({
    title: "Next period",
    body: () => [hint(about), sourcesView((source) => store.openNext(source), next)],
  });
}

export function takeAwayView({ exports, rota }: State): View {
  const people = rota?.people.map(({ name }) => ({ value: name, label: name })) ?? [];
  const person = people.some(({ value }) => value === screen.calendarPerson) ? screen.calendarPerson : "";
  const download = ({ id, label, perPerson }: State["exports"][number]): View =>
    button([icon("download"), label], () => store.download(id, (perPerson && person) || undefined));
  const whose = select(
    [{ value: "", label: "everybody" }, ...people],
    person,
    (name) => (screen.calendarPerson = name),
    { "aria-label": "Whose calendar" },
  );
  const personal = exports.filter(({ perPerson }) => perPerson);
  return h(
    "section",
    { id: "take-away", class: "card take-away", tabindex: -1 },
    stepHeading(3, "Take it away"),
    row(
      exports.filter(({ id, perPerson }) => id !== "project" && !perPerson).map(download),
      button([icon("print"), "Print"], () => print()),
    ),
    personal.length > 0 && row(personal.map(download), h("span", { class: "inline-field" }, "for", whose)),
    h("h3", {}, "For later"),
    row(
      exports.filter(({ id }) => id === "project").map(download),
      rota && button(["Next period", icon("right")], () => showNextPeriod(rota)),
    ),
    hint("This browser keeps your work. The project file holds all of it, as a backup or for another device."),
  );
}
