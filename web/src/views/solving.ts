// Starts a search from any of the buttons that do, and leads the eye to its verdict.
import { focusOn } from "../dom/redraw";
import type { Change } from "../protocol";
import type { SolveSettings } from "../state/saved";
import { screen } from "../state/screen";
import { store } from "../state/store";

const USUAL_SECONDS = 10;
export const LONG_SECONDS = 120;

/** On a narrow screen the verdict lies below the rules, and the answer below that. */
function showVerdict(): void {
  focusOn("#verdict", "start");
}

export async function solve(settings: SolveSettings = {}, changes: Change[] = []): Promise<void> {
  const solving = store.solve({ seconds: USUAL_SECONDS, ...settings }, changes);
  showVerdict();
  if (await solving) {
    screen.tab = null;
    showVerdict();
  } else {
    focusOn(".question, .problem", "center");
  }
}
