// Makes a calendar or a sheet one stop for the Tab key. Inside an element marked `data-arrows`, the arrow keys move
// between the buttons as they lie on the screen, so it suits every layout and width.

const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** A step sideways counts this much more than a step ahead. */
const SIDEWAYS_COST = 4;

function buttonsOf(group: Element): HTMLButtonElement[] {
  return Array.from(group.querySelectorAll<HTMLButtonElement>("button:enabled"));
}

function nearest(from: Element, among: HTMLElement[], [dx, dy]: [number, number]): HTMLElement | undefined {
  const start = from.getBoundingClientRect();
  let best: HTMLElement | undefined;
  let least = Infinity;
  for (const button of among) {
    const box = button.getBoundingClientRect();
    const [x, y] = [box.left - start.left, box.top - start.top];
    const ahead = x * dx + y * dy;
    const cost = ahead + SIDEWAYS_COST * Math.abs(x * dy + y * dx);
    if (ahead > 1 && cost < least) [best, least] = [button, cost];
  }
  return best;
}

export function moveByArrow(event: KeyboardEvent): void {
  const from = event.target as Element;
  const group = from.closest("[data-arrows]");
  const direction = DIRECTIONS[event.key];
  if (!group || !direction || event.altKey) return;
  event.preventDefault();
  nearest(from, buttonsOf(group), direction)?.focus();
  settleTabStops();
}

/** Leaves one button of each group in the order of the Tab key: the one that last had the focus. */
export function settleTabStops(): void {
  for (const group of document.querySelectorAll("[data-arrows]")) {
    const buttons = buttonsOf(group);
    const stop =
      buttons.find((button) => button === document.activeElement) ??
      buttons.find((button) => button.getAttribute("tabindex") === "0") ??
      buttons[0];
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  }
}
