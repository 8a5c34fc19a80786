// Drags a row of a list by its handle, with a mouse, a pen or a finger. Nothing moves in the document until the drop.

/** Within this many pixels of the window's top or bottom, the page scrolls. */
const SCROLL_MARGIN = 70;
const SCROLL_STEP = 12;

/** `drop` gets the number of rows that it went down, or up if negative. Escape cancels. */
export function dragRow(start: PointerEvent, drop: (rowsDown: number) => void): void {
  const handle = start.currentTarget as HTMLElement;
  const row = handle.closest("li");
  if (!row?.parentElement || start.button !== 0) return;
  start.preventDefault();
  handle.setPointerCapture(start.pointerId);

  const rows = Array.from(row.parentElement.children);
  const middles = rows.map((other) => other.getBoundingClientRect()).map((box) => scrollY + box.top + box.height / 2);
  const from = rows.indexOf(row);
  const listening = new AbortController();
  let pointerY = start.clientY;
  let to = from;

  const follow = (): void => {
    const y = pointerY + scrollY;
    row.style.transform = `translateY(${y - start.pageY}px)`;
    rows[to]?.removeAttribute("data-drop");
    to = middles.filter((middle, index) => index !== from && middle < y).length;
    if (to !== from) rows[to]?.setAttribute("data-drop", to < from ? "before" : "after");
  };
  const scrollAtEdges = (): void => {
    if (listening.signal.aborted) return;
    if (pointerY < SCROLL_MARGIN) scrollBy(0, -SCROLL_STEP);
    else if (pointerY > innerHeight - SCROLL_MARGIN && to < rows.length - 1) scrollBy(0, SCROLL_STEP);
    follow();
    requestAnimationFrame(scrollAtEdges);
  };
  const end = (): void => {
    listening.abort();
    row.style.transform = "";
    row.removeAttribute("data-dragged");
    rows[to]?.removeAttribute("data-drop");
  };
  const move = (event: PointerEvent): void => {
    pointerY = event.clientY;
    if (!row.hasAttribute("data-dragged")) requestAnimationFrame(scrollAtEdges);
    row.setAttribute("data-dragged", "");
    follow();
  };
  const release = (): void => {
    end();
    if (to !== from) drop(to - from);
  };

  const options = { signal: listening.signal };
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", release, options);
  addEventListener("pointercancel", end, options);
  addEventListener("keydown", (event) => event.key === "Escape" && end(), options);
}
