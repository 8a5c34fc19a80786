// The frame round everything: the bar at the top, errors, the one dialog, and the notices.
import { h, valueOf, type Child, type View } from "../dom/element";
import { goToStart } from "../state/address";
import { screen, showDialog } from "../state/screen";
import { store, type Work } from "../state/store";
import { button, icon, iconButton, linkButton } from "./controls";
import { startView } from "./start";
import { workspaceView } from "./workspace";

function toolsView({ state, past, future }: Work): Child {
  const rename = (event: Event): unknown => store.edit([{ type: "title", title: valueOf(event) }]);
  return [
    h("input", { class: "title", "aria-label": "Title", title: "Rename", value: state.title, onchange: rename }),
    h(
      "div",
      { class: "tools" },
      button([icon("undo"), h("span", {}, "Undo")], () => store.undo(), {
        class: "tool",
        "aria-disabled": String(past.length === 0),
      }),
      button([icon("redo"), h("span", {}, "Redo")], () => store.redo(), {
        class: "tool",
        "aria-disabled": String(future.length === 0),
      }),
      button([icon("download"), h("span", {}, "Save")], () => store.download("project"), {
        class: "tool",
        title: "Save as a file",
      }),
      button("New", goToStart, { title: "Start something new, or open saved work" }),
    ),
  ];
}

function errorView(): Child {
  if (store.error === null) return null;
  return h(
    "div",
    { class: "error" },
    icon("bad"),
    h("p", { role: "alert" }, store.error),
    iconButton("close", "Dismiss", () => (store.error = null)),
  );
}

function unsavedView(): View {
  const save = linkButton("Save it as a file", () => store.download("project"));
  return h(
    "p",
    { class: "unsaved", role: "alert" },
    "This browser cannot keep your work. ",
    save,
    " before you close the page.",
  );
}

function dialogView(): View {
  const { dialog } = screen;
  const close = (): void => {
    store.error = null;
    showDialog(null);
  };
  // The browser reports its own closing, as by Escape, only afterwards. By then another dialog may be open.
  const onclose = (event: Event): unknown => screen.dialog && !(event.target as HTMLDialogElement).open && close();
  return h(
    "dialog",
    { class: dialog?.wide ? "wide" : undefined, "aria-labelledby": dialog ? "dialog-title" : undefined, onclose },
    dialog && [
      h(
        "div",
        { class: "dialog-head" },
        h("h2", { id: "dialog-title" }, dialog.title),
        iconButton("close", "Close", close),
      ),
      errorView(),
      h("div", { key: dialog.title, class: "dialog-body" }, dialog.body()),
    ],
  );
}

function showNotices(): void {
  const text = document.getElementById("notices")?.textContent ?? "";
  showDialog({ title: "Licences", body: () => h("pre", { tabindex: 0 }, text), wide: true });
}

export function pageView(): View {
  const { work } = store;
  return h(
    "div",
    { "data-busy": store.pending > 0 },
    h(
      "header",
      { class: "top", inert: store.progress !== null },
      h("span", { class: "brand" }, icon("logo"), h("span", {}, "distmatch")),
      work && toolsView(work),
    ),
    work && store.unsaved && unsavedView(),
    !screen.dialog && errorView(),
    work ? workspaceView(work) : startView(),
    h("footer", {}, "distmatch is free software. ", linkButton("Licences", showNotices)),
    h("p", { class: "spoken", "aria-live": "polite" }, screen.announcement),
    dialogView(),
  );
}
