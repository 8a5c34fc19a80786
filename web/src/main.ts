// Starts the page, and listens for what concerns all of it: keys, dropped files, pasted cells and printing.
import { moveByArrow } from "./dom/arrows";
import { drawNow, focusOn, mount } from "./dom/redraw";
import { followAddress, syncAddress } from "./state/address";
import { screen } from "./state/screen";
import { store } from "./state/store";
import { pageView } from "./views/page";

function isTyping(event: Event): boolean {
  return (event.target as Element).matches("textarea, input:not([type=checkbox], [type=file])");
}

function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (
    !(event.ctrlKey || event.metaKey) ||
    !["z", "y"].includes(key) ||
    isTyping(event) ||
    screen.dialog ||
    store.progress
  )
    return;
  event.preventDefault();
  void (key === "y" || event.shiftKey ? store.redo() : store.undo());
}

/** A file that is dropped anywhere goes to the drop zone on show, or else opens as a new project. */
function takeDrop(event: DragEvent): void {
  const files = event.dataTransfer?.files;
  if (!files?.[0]) return;
  event.preventDefault();
  const input = document.querySelector<HTMLInputElement>(".dropzone input");
  if (input) {
    input.files = files;
    input.dispatchEvent(new Event("change"));
  } else {
    void store.open(files[0]);
  }
}

function takePaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain");
  if (text && !store.work && !screen.dialog && !isTyping(event)) void store.open({ type: "cells", text });
}

function drawForPrint(printing: boolean): void {
  screen.printing = printing;
  drawNow();
}

addEventListener("keydown", moveByArrow);
addEventListener("keydown", undoByKey);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", takeDrop);
document.addEventListener("paste", takePaste);
addEventListener("beforeprint", () => drawForPrint(true));
addEventListener("afterprint", () => drawForPrint(false));
addEventListener("beforeunload", (event) => store.work && store.unsaved && event.preventDefault());

followAddress();
mount(document.getElementById("app") as HTMLElement, () => {
  if (syncAddress()) focusOn("main", "start");
  document.title = store.work ? `${store.work.state.title} – distmatch` : "distmatch";
  return pageView();
});
