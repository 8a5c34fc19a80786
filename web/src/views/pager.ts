// Shows a long list a page at a time, so that drawing stays quick however large the work is. Print gets all of it.
import { h, type Child } from "../dom/element";
import { screen } from "../state/screen";
import { iconButton, select } from "./controls";

export interface Page<T> {
  name: string;
  things: T[];
}

export function pagesOf<T>(things: T[], size: number): Page<T>[] {
  return Array.from({ length: Math.ceil(things.length / size) }, (_, index) => ({
    name: `${index * size + 1} to ${Math.min(things.length, (index + 1) * size)} of ${things.length}`,
    things: things.slice(index * size, (index + 1) * size),
  }));
}

/** `list` is what the pages are of, such as "months". Up to `together` pages are shown at once, without controls. */
export function paged<T>(list: string, pages: Page<T>[], together = 1): { shown: Page<T>[]; controls: Child } {
  if (pages.length <= together || screen.printing) return { shown: pages, controls: null };
  const current = Math.min(screen.pages.get(list) ?? 0, pages.length - 1);
  const turnTo = (page: number): unknown => pages[page] && screen.pages.set(list, page);
  const choices = pages.map(({ name }, index) => ({ value: String(index), label: name }));
  const controls = h(
    "div",
    { class: "pager" },
    iconButton("left", `Earlier ${list}`, () => turnTo(current - 1), { "aria-disabled": String(current === 0) }),
    select(choices, String(current), (page) => turnTo(Number(page)), { "aria-label": `Page of ${list}` }),
    iconButton("right", `Later ${list}`, () => turnTo(current + 1), {
      "aria-disabled": String(current === pages.length - 1),
    }),
  );
  return { shown: pages.slice(current, current + 1), controls };
}
