// The first screen: bring data, go on with saved work, or open an example.
import { h, type Child, type View } from "../dom/element";
import type { Project } from "../protocol";
import type { Entry } from "../state/saved";
import { showDialog } from "../state/screen";
import { store } from "../state/store";
import { button, hint, icon, iconButton, row } from "./controls";
import { sourcesView } from "./sources";

interface Example {
  title: string;
  about: string;
  project: Project;
}

/** scripts/bundle.py makes them from web/examples.json. */
declare const EXAMPLES: Example[];

const SAVED_AT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
/** Shows what kind of sheet is meant. */
const SAMPLE_SHEET = [
  ["Date", "Ann", "Bob", "Cy"],
  ["1 Mar 2027", "yes", "no", "yes"],
  ["2 Mar 2027", "maybe", "yes", "no"],
  ["3 Mar 2027", "no", "yes", "yes"],
];

function confirmDelete({ id, title }: Entry): void {
  const remove = async (): Promise<void> => {
    if (await store.forget(id)) showDialog(null);
  };
  const body = (): Child => [
    h("p", {}, "This removes it from this browser for good. Files that you downloaded stay."),
    row(
      button("Delete", remove, { class: "button primary" }),
      button("Keep it", () => showDialog(null)),
    ),
  ];
  showDialog({ title: `Delete ${title}?`, body });
}

function savedView(entry: Entry): View {
  const about = `${entry.kind === "rota" ? "Rota" : "Running order"}, ${SAVED_AT.format(entry.time)}`;
  return h(
    "div",
    { key: entry.id, class: "saved" },
    h("a", { class: "option", href: `#${entry.id}` }, h("strong", {}, entry.title), " ", h("span", {}, about)),
    iconButton("close", `Delete ${entry.title}`, () => confirmDelete(entry)),
  );
}

function exampleView({ title, about, project }: Example): View {
  const words = [h("strong", {}, title), " ", h("span", {}, about)];
  return button(words, () => store.openExample(project), { class: "option" });
}

function sampleView(): View {
  const rows = SAMPLE_SHEET.map((cells, index) =>
    h(
      "tr",
      {},
      cells.map((cell) => h(index === 0 ? "th" : "td", {}, cell)),
    ),
  );
  return h(
    "div",
    { class: "sample" },
    h("h2", {}, "Use the sheet that you have"),
    h("table", {}, h("tbody", {}, rows)),
    hint(
      "A grid like this, a poll, form answers or a list of leave. For a running order, the items and their people.",
    ),
  );
}

export function startView(): View {
  return h(
    "main",
    { key: "start", class: "start", tabindex: -1 },
    h("h1", {}, "Fair rotas, with proper rest between duties"),
    h(
      "p",
      { class: "lead" },
      "Bring a sheet of who is free when. Get a rota that keeps your rules, or a running order with rests for all.",
    ),
    h(
      "div",
      { class: "card welcome" },
      sourcesView((source) => store.open(source), null, "Excel, CSV, ODS, ICS or a saved project"),
      sampleView(),
    ),
    h("p", { class: "private" }, icon("lock"), "Your data stays on this device. The page works offline."),
    store.saved.length > 0 &&
      h("section", {}, h("h2", {}, "Your saved work"), h("div", { class: "options" }, store.saved.map(savedView))),
    h("section", {}, h("h2", {}, "Or try an example"), h("div", { class: "options" }, EXAMPLES.map(exampleView))),
  );
}
