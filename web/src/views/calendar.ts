// The rota, as pages of a calendar. Days without dates, or on one or two weekdays only, are cards in a row.
import { byMonth, dayOfMonth, weekday, weekdaysFrom, weekOfMonth } from "../dates";
import { classes, h, type Child, type Props, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { Day, Duty, Outcome, Rota } from "../protocol";
import { screen } from "../state/screen";
import { button, hueOf, icon } from "./controls";
import { showCover } from "./cover";
import { paged, pagesOf, type Page } from "./pager";

/** With fewer weekdays in use, a month's grid would be mostly empty. */
const GRID_WEEKDAYS = 3;
const CARDS_A_PAGE = 60;
/** A quarter is shown whole, unless it is very full. */
const PAGES_TOGETHER = 4;
const PLACES_TOGETHER = 1500;

/** The weekdays that get a column; none if the days are cards. */
function columnsOf(rota: Rota): number[] {
  const used = new Set(rota.dated ? rota.days.map(({ id }) => weekday(id, rota.weekStart)) : []);
  return used.size < GRID_WEEKDAYS ? [] : [...used].sort();
}

function calendarPages(rota: Rota): Page<Day>[] {
  return columnsOf(rota).length > 0 ? byMonth(rota.days, ({ id }) => id) : pagesOf(rota.days, CARDS_A_PAGE);
}

export function showDuty(rota: Rota, id: string): void {
  const page = calendarPages(rota).findIndex(({ things }) =>
    things.some(({ duties }) => duties.some((duty) => duty.id === id)),
  );
  screen.pages.set("dates", Math.max(0, page));
  screen.tab = "answer";
  const duty = `[data-duty="${CSS.escape(id)}"]`;
  focusOn(`${duty} .broken, ${duty}:not(.has-broken) button`, "center");
}

/** What sets a duty or a person in it apart. */
class Marks {
  readonly hues: Map<string, number>;
  readonly atFault: Set<string>;
  readonly changed: Set<string | null>;
  /** By duty: the people whom a broken rule names there. */
  private readonly broken = new Map<string, string[]>();

  constructor(rota: Rota, outcome: Outcome | null) {
    this.hues = new Map(rota.people.map(({ name }, index) => [name, hueOf(index)]));
    this.atFault = new Set(outcome?.duties);
    this.changed = new Set(outcome?.changes.map(({ duty }) => duty));
    for (const { duties, people } of rota.broken) {
      for (const duty of duties) this.broken.set(duty, [...(this.broken.get(duty) ?? []), ...people]);
    }
  }

  breaks(duty: Duty, name: string): boolean {
    return this.broken.get(duty.id)?.includes(name) ?? false;
  }

  /** For a rule that names none of its people, such as a team without a driver. */
  breaksAsWhole(duty: Duty): boolean {
    return this.broken.has(duty.id) && duty.missing === 0 && !duty.people.some(({ name }) => this.breaks(duty, name));
  }
}

function dutyView(day: Day, duty: Duty, marks: Marks): View {
  const when = [day.label, duty.label].filter(Boolean).join(", ");
  const people = duty.people.map(({ name, pinned }) => {
    const broken = marks.breaks(duty, name);
    const lit = screen.spotlight === name;
    return button(
      [broken && icon("warning"), h("span", {}, name), pinned && icon("pin")],
      () => showCover(day, duty, name),
      {
        class: classes({ chip: true, broken, lit, faded: screen.spotlight !== null && !lit }),
        "aria-label": [name, when, pinned && "pinned", broken && "breaks a rule"].filter(Boolean).join(", "),
        vars: { hue: marks.hues.get(name) ?? 0 },
      },
    );
  });
  const empty = duty.missing > 1 ? `${duty.missing} unfilled` : "Unfilled";
  return h(
    "div",
    {
      key: duty.id,
      class: classes({ duty: true, "has-broken": duty.people.some(({ name }) => marks.breaks(duty, name)) }),
      "data-duty": duty.id,
    },
    duty.label !== "" && h("span", { class: "duty-label" }, duty.label),
    people,
    duty.missing > 0 &&
      button(empty, () => showCover(day, duty), { class: "chip empty", "aria-label": `${empty}, ${when}` }),
    marks.breaksAsWhole(duty) && h("span", { class: "flag bad" }, icon("warning"), "Breaks a rule"),
    marks.changed.has(duty.id) && h("span", { class: "flag" }, "Changed"),
  );
}

function dayView(day: Day, marks: Marks, vars?: Props["vars"]): View {
  const atFault = day.duties.some(({ id }) => marks.atFault.has(id));
  const tags = day.tags.filter((tag) => tag !== "weekend");
  return h(
    "li",
    { key: day.id, class: classes({ day: true, special: day.tags.length > 0, "at-fault": atFault }), vars },
    h(
      "div",
      { class: "day-head" },
      vars && h("span", { class: "day-number", "aria-hidden": "true" }, String(dayOfMonth(day.id))),
      h("span", { class: "day-name" }, day.label),
      tags.length > 0 && h("span", { class: "day-tags" }, tags.join(", ")),
      atFault && h("span", { class: "flag bad" }, icon("warning"), "At fault"),
    ),
    h(
      "div",
      { class: "duties" },
      day.duties.map((duty) => dutyView(day, duty, marks)),
    ),
  );
}

function monthView({ name, things: days }: Page<Day>, columns: number[], weekStart: number, marks: Marks): View {
  const firstWeek = weekOfMonth(days[0]?.id ?? "", weekStart);
  const place = ({ id }: Day): Props["vars"] => ({
    column: columns.indexOf(weekday(id, weekStart)) + 1,
    row: weekOfMonth(id, weekStart) - firstWeek + 1,
  });
  return h(
    "section",
    { key: name, class: "month", vars: { columns: columns.length } },
    h("h2", {}, name),
    h(
      "div",
      { class: "weekdays", "aria-hidden": "true" },
      columns.map((column) => h("span", {}, weekdaysFrom(weekStart)[column]?.slice(0, 3))),
    ),
    h(
      "ol",
      { class: "days" },
      days.map((day) => dayView(day, marks, place(day))),
    ),
  );
}

export function calendarView(rota: Rota, outcome: Outcome | null): Child {
  const marks = new Marks(rota, outcome);
  const columns = columnsOf(rota);
  const places = rota.days.flatMap(({ duties }) => duties).reduce((sum, { people }) => sum + people.length, 0);
  const { shown, controls } = paged("dates", calendarPages(rota), places > PLACES_TOGETHER ? 1 : PAGES_TOGETHER);
  const pages =
    columns.length > 0
      ? shown.map((month) => monthView(month, columns, rota.weekStart, marks))
      : h(
          "ol",
          { class: "days cards" },
          shown.flatMap(({ things }) => things.map((day) => dayView(day, marks))),
        );
  return [controls, h("div", { class: "calendar", "data-arrows": true }, pages)];
}
