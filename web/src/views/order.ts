// The running order, with rests and clashes. An item moves by dragging, by its arrows, or by typing its place.
import { dragRow } from "../dom/drag";
import { classes, h, valueOf, type Child, type View } from "../dom/element";
import { focusOn, resetFields } from "../dom/redraw";
import type { Item, Order } from "../protocol";
import { screen } from "../state/screen";
import { store } from "../state/store";
import { hueOf, icon, iconButton, spoken } from "./controls";
import { spotlightButton } from "./loads";
import { paged, pagesOf } from "./pager";

const ITEMS_A_PAGE = 150;
const PERFORMERS_A_PAGE = 15;

function turnTo(index: number): void {
  screen.pages.set("items", Math.floor(index / ITEMS_A_PAGE));
}

export function showItem(index: number): void {
  turnTo(index);
  screen.tab = "answer";
  focusOn(`[data-index="${index}"]`, "center");
}

/** `target` gets the index that the item has when its turn comes, as keys may outrun the replies. */
function move(item: Item, target: (from: number) => number): void {
  void store.edit(({ order }) => {
    const items = order?.items ?? [];
    const from = items.findIndex(({ id }) => id === item.id);
    const to = Math.max(0, Math.min(items.length - 1, Math.round(target(from))));
    if (to === from) resetFields();
    turnTo(to);
    screen.announcement = `${item.name} is at place ${to + 1} of ${items.length}.`;
    return to === from ? [] : [{ type: "move", from, to }];
  });
}

function valueView({ name, rest, clash }: Item["values"][number]): View {
  const props = {
    class: classes({ value: true, clash, lit: screen.spotlight === name }),
    title: rest === null ? undefined : `Rest: ${rest}`,
  };
  return h("li", props, clash && [icon("warning"), spoken("Clash: ")], name);
}

function itemView(item: Item, index: number): View {
  const { name, fixed } = item;
  const typePlace = (event: Event): void => {
    const place = Number(valueOf(event)) || index + 1;
    move(item, () => place - 1);
  };
  const fix = (): unknown =>
    store.edit(({ order }) => [
      { type: "fix", index: order?.items.findIndex(({ id }) => id === item.id) ?? index, fixed: !fixed },
    ]);
  const lit = item.values.some((value) => value.name === screen.spotlight);
  return h(
    "li",
    {
      key: item.id,
      class: classes({ item: true, lit, clash: item.values.some(({ clash }) => clash) }),
      "data-index": index,
      tabindex: -1,
    },
    h(
      "span",
      {
        class: "grip",
        title: "Drag to move",
        onpointerdown: (event) => dragRow(event, (rows) => move(item, (from) => from + rows)),
      },
      icon("grip"),
    ),
    h("input", {
      class: "place",
      inputmode: "numeric",
      "aria-label": `Place of ${name}`,
      value: String(index + 1),
      onchange: typePlace,
    }),
    h(
      "div",
      { class: "item-name" },
      h("strong", {}, name),
      item.start !== null && h("span", { class: "hint" }, `starts at ${item.start}`),
    ),
    h(
      "div",
      { class: "item-buttons" },
      iconButton("up", `Move ${name} up`, () => move(item, (from) => from - 1)),
      iconButton("down", `Move ${name} down`, () => move(item, (from) => from + 1)),
      iconButton("pin", `Pin ${name} to this place`, fix, { "aria-pressed": String(fixed) }),
    ),
    h("ul", { class: "values" }, item.values.map(valueView)),
    item.breakAfter && h("p", { class: "interval" }, "Interval"),
  );
}

function restsView({ performers }: Order): Child {
  if (performers.length === 0) return null;
  const { shown, controls } = paged("rests", pagesOf(performers, PERFORMERS_A_PAGE));
  const rows = shown.flatMap(({ things }) =>
    things.map(({ name, items, rest, clash }) =>
      h(
        "tr",
        { key: name },
        h("th", { scope: "row" }, spotlightButton(name, hueOf(0))),
        h("td", {}, rest, " ", clash && h("span", { class: "flag bad" }, icon("warning"), "Clash")),
        h("td", { class: "hint" }, items.map((item) => item + 1).join(", ")),
      ),
    ),
  );
  const head = h(
    "tr",
    {},
    ["Name", "Shortest rest", "Places"].map((name) => h("th", { scope: "col" }, name)),
  );
  return h(
    "section",
    { class: "loads" },
    h("h2", {}, "Rests, shortest first"),
    h(
      "div",
      { class: "scroller", "data-arrows": true },
      h("table", { "aria-label": "Rests" }, h("thead", {}, head), h("tbody", {}, rows)),
    ),
    controls,
  );
}

export function orderView(order: Order): Child {
  const { shown, controls } = paged("items", pagesOf([...order.items.entries()], ITEMS_A_PAGE));
  const items = shown.flatMap(({ things }) => things.map(([index, item]) => itemView(item, index)));
  return [controls, h("ol", { class: "items", "aria-label": "Running order" }, items), restsView(order)];
}
