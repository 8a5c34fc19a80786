// Calendar arithmetic for laying out days. All of it is in UTC, where no clock ever changes.
import type { IsoDate } from "./protocol";

const DAY_MILLISECONDS = 86_400_000;
const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

const MONTH = new Intl.DateTimeFormat("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });
const SHORT_DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

/** The days since its week began. `weekStart` counts from Monday, as `Rota.weekStart` does. */
export function weekday(date: IsoDate, weekStart = 0): number {
  return (new Date(date).getUTCDay() + 13 - weekStart) % 7;
}

export function weekdaysFrom(weekStart: number): string[] {
  return [...WEEKDAYS.slice(weekStart), ...WEEKDAYS.slice(0, weekStart)];
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * DAY_MILLISECONDS).toISOString().slice(0, 10);
}

export function daysBetween(first: IsoDate, last: IsoDate): number {
  return (Date.parse(last) - Date.parse(first)) / DAY_MILLISECONDS;
}

export function datesFrom(first: IsoDate, last: IsoDate): IsoDate[] {
  return Array.from({ length: daysBetween(first, last) + 1 }, (_, index) => addDays(first, index));
}

export function dayOfMonth(date: IsoDate): number {
  return Number(date.slice(8));
}

/** "March 2027" */
export function monthName(date: IsoDate): string {
  return MONTH.format(new Date(date));
}

/** "26 Mar" */
export function shortName(date: IsoDate): string {
  return SHORT_DAY.format(new Date(date));
}

/** "Friday 26 March 2027" */
export function fullName(date: IsoDate): string {
  return `${WEEKDAYS[weekday(date)] ?? ""} ${dayOfMonth(date)} ${monthName(date)}`;
}

/** The week of its month's page that a date stands in, from 0. */
export function weekOfMonth(date: IsoDate, weekStart: number): number {
  return Math.floor((dayOfMonth(date) - 1 - weekday(date, weekStart) + 6) / 7);
}

/** Splits things that are in order of date. */
export function byMonth<T>(things: T[], dateOf: (thing: T) => IsoDate): { name: string; things: T[] }[] {
  const months: { name: string; things: T[] }[] = [];
  let month = "";
  for (const thing of things) {
    const date = dateOf(thing);
    if (date.slice(0, 7) !== month) months.push({ name: monthName(date), things: [] });
    month = date.slice(0, 7);
    months.at(-1)?.things.push(thing);
  }
  return months;
}

export function nextMonth(): { first: IsoDate; last: IsoDate } {
  const now = new Date();
  const day = (monthsAhead: number, date: number): IsoDate =>
    new Date(Date.UTC(now.getFullYear(), now.getMonth() + monthsAhead, date)).toISOString().slice(0, 10);
  return { first: day(1, 1), last: day(2, 0) };
}
