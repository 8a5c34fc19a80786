// The dialog of one duty: pin it, free it, or see who can take it or swap, and why the others cannot.
import { h, type Child, type View } from "../dom/element";
import { focusOn } from "../dom/redraw";
import type { Change, Cover, Day, Duty } from "../protocol";
import { screen, showDialog } from "../state/screen";
import { store } from "../state/store";
import { button, hint, icon, linkButton, row } from "./controls";
import { paged, pagesOf } from "./pager";

const ROWS_A_PAGE = 40;
/** More swaps than this are folded away, after the best. */
const UNFOLDED_SWAPS = 4;

function listView(list: string, rows: View[]): Child {
  const { shown, controls } = paged(list, pagesOf(rows, ROWS_A_PAGE));
  return [h("ul", { class: "cover", "aria-label": list }, shown[0]?.things), controls];
}

function withoutName(reason: string, name: string): string {
  return reason.startsWith(`${name} `) ? reason.slice(name.length + 1) : reason;
}

function coverView(day: Day, duty: Duty, person: string | undefined, { options, refusals }: Cover): Child {
  const apply = (changes: Change[]) => async (): Promise<void> => {
    if (!(await store.edit(changes))) return;
    showDialog(null);
    focusOn(`[data-duty="${CSS.escape(duty.id)}"] button`);
  };
  const offers = (swap: boolean): View[] =>
    options
      .filter((option) => option.swap === swap)
      .map(({ label, effect, changes }) => h("li", {}, button(label, apply(changes)), hint(effect)));
  const [takers, swaps] = [offers(false), offers(true)];
  const refused = refusals.map(({ person: other, reason, changes }) =>
    h(
      "li",
      { class: "refusal" },
      h("p", {}, h("strong", {}, other), " ", h("span", { class: "hint" }, withoutName(reason, other))),
      linkButton("Assign anyway", apply(changes), { "aria-label": `Assign anyway: ${other}` }),
    ),
  );
  const pinned = duty.people.some((holder) => holder.name === person && holder.pinned);
  return [
    person !== undefined &&
      row(
        button(
          [icon("pin"), pinned ? "Unpin" : `Pin ${person} here`],
          apply([{ type: "pin", duty: duty.id, person, pinned: !pinned }]),
        ),
        !day.away.includes(person) &&
          button(`${person} cannot do this day`, apply([{ type: "away", person, day: day.id, away: true }])),
        button("Leave it unfilled", apply([{ type: "assign", duty: duty.id, from: person }])),
      ),
    options.length === 0 && h("p", {}, "Nobody can step in without breaking a rule."),
    takers.length > 0 && [h("h3", {}, "Can take it"), listView("people who can take it", takers)],
    swaps.length > 0 && [h("h3", {}, "Can swap"), listView("best swaps", swaps.slice(0, UNFOLDED_SWAPS))],
    swaps.length > UNFOLDED_SWAPS &&
      h("details", {}, h("summary", {}, "More swaps"), listView("swaps", swaps.slice(UNFOLDED_SWAPS))),
    refused.length > 0 && [
      h("h3", {}, "Cannot, and why"),
      hint("This is what would be wrong if they took it."),
      listView("people who cannot", refused),
    ],
  ];
}

/** Without `person`, for an empty place. */
export function showCover(day: Day, duty: Duty, person?: string): void {
  for (const list of ["people who can take it", "swaps", "people who cannot"]) screen.pages.delete(list);
  void store.cover(duty.id, person, (cover) =>
    showDialog({ title: cover.heading, body: () => coverView(day, duty, person, cover) }),
  );
}
