// The sheet as it was read, with the role of each row and column, which a click changes.
import { classes, h, type Child, type View } from "../dom/element";
import { afterRedraw } from "../dom/redraw";
import type { Line, Reading, State } from "../protocol";
import { showDialog } from "../state/screen";
import { store } from "../state/store";
import { showCatalogue } from "./catalogue";
import { button, hint, icon, linkButton, row, spoken } from "./controls";
import { sentenceListView } from "./sentence-list";

/** A sheet may have thousands of cells, so it is described once for each reading and not at every redraw. */
const tables = new WeakMap<Reading, View>();

function showRoles(reading: Reading, name: string, line: Line): void {
  const choose = async (role: string): Promise<void> => {
    if (await store.edit([{ type: "role", line: line.address, role }])) showDialog(null);
  };
  const options = reading.roles.map(({ value, label }) =>
    button([value === line.role && icon("good"), label], () => choose(value), {
      class: "button",
      "aria-pressed": String(value === line.role),
    }),
  );
  const body = (): Child => [
    line.reason !== "" && hint(line.reason),
    h("div", { class: "roles" }, options),
    line.given && row(linkButton("Let distmatch decide", () => choose(""))),
  ];
  showDialog({ title: `What does ${name} hold?`, body, wide: true });
}

function tableView(reading: Reading): View {
  const { rows, columns, cells } = reading;
  const labels = new Map(reading.roles.map(({ value, label }) => [value, label]));
  const question = reading.questions[0];
  const heading = (kind: "row" | "column", line: Line): View => {
    const asked = question?.[kind] === line.address;
    const words = [
      spoken(`${kind} `),
      h("b", {}, line.address),
      " ",
      h("span", {}, labels.get(line.role) ?? "–"),
      icon(asked ? "warning" : "down"),
    ];
    const control = button(words, () => showRoles(reading, `${kind} ${line.address}`, line), {
      class: classes({ role: true, given: line.given, asked }),
      title: line.reason,
    });
    return h("th", { scope: kind === "row" ? "row" : "col" }, control);
  };
  const body = rows.map((line, r) => {
    const cell = (column: Line, c: number): View => {
      const asked = question?.row === line.address && question.column === column.address;
      const unused = !line.used || !column.used;
      const text = cells[r]?.[c];
      return h("td", { class: classes({ unused, asked }), title: unused && text }, text);
    };
    return h("tr", {}, heading("row", line), columns.map(cell));
  });
  const head = h(
    "tr",
    {},
    h("td"),
    columns.map((column) => heading("column", column)),
  );
  return h(
    "div",
    { class: "sheet", "data-arrows": true },
    h("table", { "aria-label": "Your sheet" }, h("thead", {}, head), h("tbody", {}, body)),
  );
}

/** Moves only the sheet, so that the question itself stays where it is. */
function revealAsked(): void {
  const sheet = document.querySelector(".sheet");
  const asked = sheet?.querySelector("td.asked") ?? sheet?.querySelector(".asked");
  if (!sheet || !asked) return;
  const [frame, cell] = [sheet.getBoundingClientRect(), asked.getBoundingClientRect()];
  sheet.scrollBy(
    (cell.left + cell.right - frame.left - frame.right) / 2,
    (cell.top + cell.bottom - frame.top - frame.bottom) / 2,
  );
}

export function sheetView(state: State): Child {
  const { reading, kind } = state;
  if (!tables.has(reading)) afterRedraw(revealAsked);
  const table = tables.get(reading) ?? tableView(reading);
  tables.set(reading, table);
  const other = kind === "rota" ? "order" : "rota";
  return [
    hint(
      "Each row and column says how it was read. If one is wrong, click it. Struck-out cells are not used.",
    ),
    table,
    reading.cut !== null && hint(reading.cut),
    sentenceListView(state, "settings"),
    row(
      button("Correct the reading", () => showCatalogue("Correct the reading", "Use this", reading.catalogue), {
        id: "add-settings",
      }),
      linkButton(`Read it as a ${other === "order" ? "running order" : "rota"} instead`, () =>
        store.edit([{ type: "kind", kind: other }]),
      ),
    ),
  ];
}
