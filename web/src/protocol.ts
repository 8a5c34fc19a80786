// The JSON interface between the page and the library (src/web/call.hpp). It keeps no state: a request carries
// the project, and most replies are a `State`, which is the changed project and all that the page shows of it.
// So undo is an older project, and a reload is an `edit` without changes.
//
// Every text is final wording, to be shown as text. People and duties go by their names, which are unique.

export type Base64 = string;
/** "2027-03-01" */
export type IsoDate = string;
export type Kind = "rota" | "order";

/** The project file (docs/formats.md). The page stores it and hands it back, and never looks inside. */
export interface Project {
  readonly project: number;
}

export interface FileData {
  name: string;
  data: Base64;
}

// Requests

export interface Calls {
  /** A new project, or a saved one if the file is a project file. Without `kind`, the table decides. */
  open: { request: { source: Source; kind?: Kind }; reply: State & { outcome: Outcome | null } };
  /** Applies all of the changes, or fails. */
  edit: { request: { project: Project; changes: Change[] }; reply: State };
  /** The only call that takes long, and the only one that reports `Progress`. */
  solve: { request: SolveRequest; reply: State & { outcome: Outcome } };
  /** Who can take a duty of a rota. Without `person`, an empty place of it. */
  cover: { request: { project: Project; duty: string; person?: string }; reply: Cover };
  /** `format` is the id of one of `State.exports`. */
  export: { request: { project: Project; format: string; person?: string }; reply: Download };
  /** For bench/browser.py: the text of an instance in, its result out, as docs/formats.md describes them. */
  benchmark: { request: { instance: string; seconds: number }; reply: object };
}

export type Op = keyof Calls;
export type Request<O extends Op = Op> = { [K in O]: { op: K } & Calls[K]["request"] }[O];
export type Reply<O extends Op = Op> = Calls[O]["reply"] | Failure;

/** Nothing has changed. */
export interface Failure {
  error: string;
}

export type Source =
  | ({ type: "file" } & FileData)
  | { type: "cells"; text: string }
  /** Everybody is free every day, until `away` changes say otherwise. */
  | { type: "names"; names: string[]; first: IsoDate; last: IsoDate };

export type Change =
  | { type: "title"; title: string }
  /** Reads the table as the other kind. Drops the rules, corrections and answer. */
  | { type: "kind"; kind: Kind }
  /** Another version of the table. Keeps the rules and the answer. */
  | { type: "source"; source: Source }
  /** The next period: keeps the rules, and carries over totals and rests from the present rota. */
  | { type: "next"; source: Source }
  /** `line` is a `Line.address`, and `role` one of `Reading.roles`; "" leaves it to the library again. */
  | { type: "role"; line: string; role: string }
  /** Adds a sentence, or with `key` rewrites one. `values` has each blank's value under its id. */
  | { type: "set"; form: string; values: Record<string, Value>; key?: string }
  | { type: "remove"; key: string }
  /** `day` is a `Day.id` or a `Duty.id`. */
  | { type: "away"; person: string; day: string; away: boolean }
  /** By hand, whatever rule it breaks. Without `from` it adds a person, and without `to` it removes one. */
  | { type: "assign"; duty: string; from?: string; to?: string }
  | { type: "pin"; duty: string; person: string; pinned: boolean }
  /** Moves the item at one index of `Order.items` so that it ends up at another. */
  | { type: "move"; from: number; to: number }
  /** Fixes the item at this index of `Order.items` to its place. */
  | { type: "fix"; index: number; fixed: boolean }
  | ReadyChange;

/** Made by the library, and handed back as it is. */
export interface ReadyChange {
  readonly type: "rules" | "answer";
}

/** A button. */
export interface Action {
  label: string;
  changes: Change[];
}

export interface SolveRequest {
  project: Project;
  /** By default 10. */
  seconds?: number;
  /** Another seed may give another answer that is as good. */
  seed?: number;
  /** Changes the present answer as little as possible. In a rota, the days before `from` stay. */
  repair?: { from?: IsoDate };
  /** Finds the largest distance that works, and writes it into the rules. */
  widest?: boolean;
}

/** A few times a second. To stop, end the worker, and `edit` with the last `best` that came. */
export interface Progress {
  seconds: number;
  text: string;
  /** Only when there is a better answer than the last one sent. */
  best?: Change[];
}

// Replies

export interface Download extends FileData {
  mime: string;
}

export interface State {
  project: Project;
  kind: Kind;
  title: string;
  reading: Reading;
  /** Null until the table can be read. */
  rules: Rules | null;
  /** Why `solve` would fail now: an open question, or a rule with a problem. Null when it is ready. */
  obstacle: string | null;
  /** For a rota that can be read, even before it is solved. */
  rota: Rota | null;
  /** For a running order that can be read. Before it is solved, the items stand as in the table. */
  order: Order | null;
  /** What can be downloaded now. The project file, "project", always can. */
  exports: { id: string; label: string; perPerson: boolean }[];
}

export interface Reading {
  /** The file's name; or the names and dates, if the project started from those. */
  source: { type: "file" | "cells"; name: string } | Extract<Source, { type: "names" }>;
  /** How it was understood. Empty if it was not. */
  summary: string;
  /** Why it cannot be read, if that is no question. */
  problem: string | null;
  /** To be answered before solving. Answering one may settle the others. */
  questions: Question[];
  /** The filled rows and columns; `cells[r][c]` goes with `rows[r]` and `columns[c]`. */
  rows: Line[];
  columns: Line[];
  cells: string[][];
  /** Says what is left out, if the sheet is too large to show whole. */
  cut: string | null;
  roles: Choice[];
  /** Corrections in force other than roles, such as the dates, the sheet or what a word means. */
  settings: Sentence[];
  /** Those that can be added. */
  catalogue: Sentence[];
}

export interface Line {
  /** "7" or "C" */
  address: string;
  /** The value of one of `Reading.roles`, or "" if it has none. */
  role: string;
  reason: string;
  used: boolean;
  /** The user chose the role. */
  given: boolean;
}

export interface Question {
  text: string;
  /** The cell, row or column to mark, as far as it has one. */
  row: string | null;
  column: string | null;
  answers: Action[];
  /** Answers that need something typed, such as the dates. */
  forms: Sentence[];
}

export interface Rules {
  /** Always there, and never removed: first the one with the blank "Distance", then fairness. */
  basics: Sentence[];
  added: Sentence[];
  /** For "Add a rule", in order, with a likely value in each blank that has one. */
  catalogue: Sentence[];
  /** Rules that may be slips, and how other files were understood. */
  notes: string[];
}

/** To add or change one, send a `set` with its `form`, its `key` if it has one, and the values of all blanks. */
export interface Sentence {
  form: string;
  /** Null in a catalogue. It holds until the next change, and a saved project keeps it but for the remedies. */
  key: string | null;
  /** A heading in the catalogue, such as "Rest". */
  group: string;
  /** A short name for a menu, such as "Keep people apart". */
  name: string;
  parts: (string | Blank)[];
  /** The parts as one text. */
  text: string;
  /** May be empty. */
  hint: string;
  /** Why it cannot be applied. Until that is mended, it is left out and `solve` fails. */
  problem: string | null;
}

export type Value = string | string[] | FileData;

export interface Choice {
  value: string;
  label: string;
}

/** `label` is the field's accessible name. Numbers travel as typed, and the library checks them. */
export type Blank = { id: string; label: string } & (
  | { type: "number"; value: string; min: number }
  | { type: "text"; value: string }
  | { type: "date"; value: IsoDate }
  | { type: "choice"; value: string; choices: Choice[] }
  /** Several of them. */
  | { type: "choices"; value: string[]; choices: Choice[] }
  /** Several days, best picked on a calendar. In a rota without dates, such a blank is `choices`. */
  | { type: "days"; value: IsoDate[]; first: IsoDate; last: IsoDate }
  /** The file's name. Send a `FileData` to replace it, or the name to keep it. */
  | { type: "file"; value: string }
);

export interface Verdict {
  /** "open" before there is an answer. */
  tone: "open" | "good" | "warning" | "bad";
  /** One or two sentences, for `role="status"`. */
  text: string;
}

/** What a search adds to the state. It holds until the next change. */
export interface Outcome {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  /** Says more than the state's own, such as that the answer is proven best. */
  verdict: Verdict;
  /** Why there is no answer. The state then has the fullest rota; or, after a repair, the rota as it was. */
  reason: string | null;
  /** Those at fault, as `Duty.id` and names. */
  duties: string[];
  people: string[];
  /** Each is known to work. Apply one, and send the same `solve` again. */
  remedies: Action[];
  /** What a repair changed. */
  changes: { duty: string | null; text: string }[];
  notes: string[];
}

export interface Rota {
  solved: boolean;
  verdict: Verdict;
  /** If so, each `Day.id` is an `IsoDate`. Days without a duty are left out. */
  dated: boolean;
  /** The first day of a week: 0 is Monday, 6 is Sunday. */
  weekStart: number;
  days: Day[];
  people: Person[];
  /** What each of `Person.loads` counts: "Duties", "Points", "Weekend". */
  measures: string[];
  broken: Finding[];
  missedWishes: Finding[];
  /** For each duty that is short: what is in the way, and as its people, who could take it. */
  gaps: Finding[];
  /** A likely source for `next`: the same people, and the period that follows. Null if that would lose something. */
  next: Extract<Source, { type: "names" }> | null;
}

export interface Day {
  id: string;
  /** "Mon 1 March" */
  label: string;
  /** Other than its weekday: "weekend", "holiday". */
  tags: string[];
  /** Who can take none of its duties. */
  away: string[];
  duties: Duty[];
}

export interface Duty {
  id: string;
  /** The shift or role; empty if the day has just one duty. */
  label: string;
  people: { name: string; pinned: boolean }[];
  /** Places that are still empty. */
  missing: number;
}

export interface Person {
  name: string;
  /** One for each of `Rota.measures`. Carried points are included. There is a target only under fairness. */
  loads: { value: number; target: number | null }[];
  /** The shortest between two of their duties: "4 days", or empty. */
  gap: string;
}

export interface Finding {
  text: string;
  /** What to mark, as far as it is known. */
  duties: string[];
  people: string[];
}

export interface Cover {
  /** "Who can cover 17 March for Lena" */
  heading: string;
  /** Best first. Each keeps every rule. `label` is like "Hana takes it" or "Omar swaps for 20 March". */
  options: (Action & { person: string; swap: boolean; effect: string })[];
  /** `changes` give it to them all the same. */
  refusals: { person: string; reason: string; changes: Change[] }[];
}

export interface Order {
  solved: boolean;
  verdict: Verdict;
  items: Item[];
  /** `items` are indices into `Order.items`. */
  clashes: { text: string; items: number[] }[];
  broken: { text: string; items: number[] }[];
  /** Everybody who appears more than once, shortest rest first. */
  performers: { name: string; items: number[]; rest: string; clash: boolean }[];
}

export interface Item {
  /** Stays the same when the item moves. */
  id: number;
  name: string;
  /** "12:30" from the start, if items have durations. */
  start: string | null;
  fixed: boolean;
  breakAfter: boolean;
  /** Who or what is in it. `rest` is the gap since their last item, such as "3 items"; null for their first. */
  values: { name: string; rest: string | null; clash: boolean }[];
}
