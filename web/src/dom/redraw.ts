// Decides when the page is drawn: once after a burst of changes, and never while a button is held down.
import { settleTabStops } from "./arrows";
import type { View } from "./element";
import { Patcher } from "./patch";

const patcher = new Patcher(redraw);
let page: { root: HTMLElement; view: () => View } | undefined;
let due = false;
let pressed = false;
let afterwards: (() => void)[] = [];

export function mount(root: HTMLElement, view: () => View): void {
  page = { root, view };
  // A press ends the typing in a field. If the reply moved the button before its release, the click would be lost.
  addEventListener(
    "pointerdown",
    (event) => (pressed = event.button === 0 && !!(event.target as Element).closest("button")),
    true,
  );
  for (const type of ["pointerup", "pointercancel", "contextmenu", "keydown"])
    addEventListener(type, () => setTimeout(release), true);
  redraw();
}

function release(): void {
  pressed = false;
  if (due) drawNow();
}

export function redraw(): void {
  if (due) return;
  due = true;
  queueMicrotask(() => due && !pressed && drawNow());
}

export function afterRedraw(action: () => void): void {
  afterwards.push(action);
  redraw();
}

export function drawNow(): void {
  if (!page) return;
  due = false;
  const focused = document.activeElement as HTMLElement | null;
  const dialog = page.root.querySelector("dialog");
  const view = page.view();
  patcher.patch(page.root, view);
  if (dialog?.open && !dialog.firstElementChild) dialog.close();
  else if (dialog?.firstElementChild && !dialog.open) dialog.showModal();
  // An element loses the focus when it moves among its siblings.
  if (document.activeElement === document.body && focused?.isConnected) focused.focus();
  const actions = afterwards;
  afterwards = [];
  for (const action of actions) action();
  settleTabStops();
}

export function resetFields(): void {
  afterRedraw(() => page && patcher.resetFields(page.root));
}

/** Once it is drawn, brings the first element that matches into view and gives it the focus. */
export function focusOn(selector: string, block: ScrollLogicalPosition = "nearest"): void {
  afterRedraw(() => {
    const element = document.querySelector<HTMLElement>(selector);
    element?.scrollIntoView({ block });
    element?.focus({ preventScroll: true });
  });
}
