// What is on the screen but no part of the project: the open tab and dialog, and what has been typed but not yet used.
import type { Child } from "../dom/element";
import { redraw } from "../dom/redraw";
import type { Value } from "../protocol";

export type Tab = "sheet" | "away" | "answer";

export interface Dialog {
  title: string;
  body: () => Child;
  wide?: boolean;
}

class Screen {
  /** Null leaves the choice to the state of the work. */
  tab: Tab | null = null;
  dialog: Dialog | null = null;
  /** Whose duties or items stand out. */
  spotlight: string | null = null;
  /** Whose days off are being marked. */
  awayPerson: string | null = null;
  /** Whose calendar to download; "" is everybody's. */
  calendarPerson = "";
  /** A repair leaves the days before this date alone. */
  repairFrom = "";
  /** The blank whose list or calendar is unfolded. */
  openBlank: string | null = null;
  /** The blanks of sentences that are not yet added, by form. */
  drafts = new Map<string, Record<string, Value>>();
  /** The page that each long list is on. */
  pages = new Map<string, number>();
  /** Said aloud by a screen reader. */
  announcement = "";
  /** Long lists are then drawn whole. */
  printing = false;
}

export const screen = new Screen();

export function resetScreen(): void {
  Object.assign(screen, new Screen());
}

export function showDialog(dialog: Dialog | null): void {
  screen.dialog = dialog;
  redraw();
}
