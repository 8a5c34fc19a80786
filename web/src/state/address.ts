// Keeps the open project's id in the page's address, so that a reload or Back returns to it, tab by tab.
import { resetScreen } from "./screen";
import { store } from "./store";

const START = "start";
let shown: string | undefined;

function visitAddress(): void {
  store.stop();
  void store.visit(location.hash.slice(1));
}

export function followAddress(): void {
  addEventListener("hashchange", visitAddress);
  visitAddress();
}

export function goToStart(): void {
  location.hash = START;
}

/** To be called before each drawing. Says whether another project, or none, has been opened since the last. */
export function syncAddress(): boolean {
  const id = store.work?.id ?? START;
  if (id === shown || (shown === undefined && store.pending > 0)) return false;
  if (location.hash !== `#${id}`) history[shown === undefined ? "replaceState" : "pushState"](null, "", `#${id}`);
  shown = id;
  resetScreen();
  return true;
}
