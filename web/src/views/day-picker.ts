// A small calendar on which days are ticked: one, a stretch with Shift, or a weekday throughout.
import { byMonth, dayOfMonth, fullName, weekday, weekdaysFrom, weekOfMonth } from "../dates";
import { h, type View } from "../dom/element";
import type { IsoDate } from "../protocol";
import { store } from "../state/store";
import { button } from "./controls";
import { paged } from "./pager";

export interface DayPicker {
  /** Names its pages. */
  list: string;
  monthsTogether: number;
  dates: IsoDate[];
  picked: Set<IsoDate>;
  set: (dates: IsoDate[], picked: boolean) => unknown;
  /** A few words under a day's number. */
  note?: (date: IsoDate) => string;
}

/** Where a stretch starts. */
let lastClicked: IsoDate | undefined;

export function dayPickerView({ list, monthsTogether, dates, picked, set, note }: DayPicker): View {
  const weekStart = store.work?.state.rota?.weekStart ?? 0;
  const weekdayButton = (name: string, index: number): View => {
    const days = dates.filter((date) => weekday(date, weekStart) === index);
    const toggle = (): unknown => set(days, !days.every((date) => picked.has(date)));
    const label = `Every ${name}`;
    return button(name.slice(0, 3), toggle, {
      class: "picker-weekday",
      "aria-label": label,
      title: label,
      disabled: days.length === 0,
    });
  };
  const dayButton = (date: IsoDate, firstWeek: number): View => {
    const toggle = (event: MouseEvent): void => {
      const [first = date, last = date] = [date, (event.shiftKey && lastClicked) || date].sort();
      lastClicked = date;
      set(
        dates.filter((other) => first <= other && other <= last),
        !picked.has(date),
      );
    };
    return button([h("span", {}, String(dayOfMonth(date))), note && h("small", {}, note(date))], toggle, {
      key: date,
      class: "picker-day",
      "aria-label": fullName(date),
      "aria-pressed": String(picked.has(date)),
      vars: { column: weekday(date, weekStart) + 1, row: weekOfMonth(date, weekStart) - firstWeek + 2 },
    });
  };

  const weekdays = weekdaysFrom(weekStart).map(weekdayButton);
  const { shown, controls } = paged(list, byMonth(dates, String), monthsTogether);
  const months = shown.map(({ name, things }) => {
    const days = things.map((date) => dayButton(date, weekOfMonth(things[0] ?? date, weekStart)));
    return h(
      "div",
      {},
      !controls && h("p", { class: "picker-month" }, name),
      h("div", { class: "picker-grid" }, weekdays, days),
    );
  });
  return h("div", { class: "picker" }, controls, h("div", { class: "picker-months", "data-arrows": true }, months));
}
