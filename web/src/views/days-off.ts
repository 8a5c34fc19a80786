// Who is away when: pick a person, then click their days.
import { h, type Child, type View } from "../dom/element";
import type { Day, Rota } from "../protocol";
import { screen } from "../state/screen";
import { store } from "../state/store";
import { button, hint, hueOf } from "./controls";
import { dayPickerView } from "./day-picker";
import { paged, pagesOf } from "./pager";

const MONTHS_TOGETHER = 4;
const BUTTONS_A_PAGE = 120;

export function daysOffView(rota: Rota): Child {
  const person = (rota.people.find(({ name }) => name === screen.awayPerson) ?? rota.people[0])?.name ?? "";
  const picked = new Set(rota.days.filter(({ away }) => away.includes(person)).map(({ id }) => id));
  const set = (days: string[], away: boolean): unknown =>
    store.edit(days.filter((day) => picked.has(day) !== away).map((day) => ({ type: "away", person, day, away })));

  const people = paged("names", pagesOf([...rota.people.entries()], BUTTONS_A_PAGE));
  const names = people.shown[0]?.things.map(([index, { name }]) =>
    button(name, () => (screen.awayPerson = name), {
      class: "chip",
      "aria-pressed": String(name === person),
      vars: { hue: hueOf(index) },
    }),
  );

  const undated = (): Child => {
    const { shown, controls } = paged("days off", pagesOf(rota.days, BUTTONS_A_PAGE));
    const toggle = ({ id, label }: Day): View =>
      button(h("span", {}, label), () => set([id], !picked.has(id)), {
        class: "picker-day",
        "aria-pressed": String(picked.has(id)),
      });
    return [controls, h("div", { class: "row", "data-arrows": true }, shown[0]?.things.map(toggle))];
  };
  const note = (date: string): string => (picked.has(date) ? "off" : "");
  const dates = rota.days.map(({ id }) => id);
  return [
    hint(
      "Pick a person, then click the days that they cannot do.",
      rota.dated && " Click a weekday for all of them, or hold Shift for a stretch.",
    ),
    people.controls,
    h("div", { class: "row names", role: "group", "aria-label": "Whose days off", "data-arrows": true }, names),
    h("h2", {}, `Days off for ${person}`),
    h(
      "div",
      { class: "days-off" },
      rota.dated
        ? dayPickerView({ list: "days off", monthsTogether: MONTHS_TOGETHER, dates, picked, set, note })
        : undated(),
    ),
  ];
}
