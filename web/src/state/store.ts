// The open project, its history, and every call that changes it. Calls run one at a time in the order asked, each
// on the result of the one before. A call that fails changes nothing but `error`, so no work is lost.
import { readFile, saveFile } from "../dom/files";
import { redraw, resetFields } from "../dom/redraw";
import { Library } from "../library/client";
import type { Change, Cover, Project, Source, State } from "../protocol";
import {
  deleteSaved,
  listSaved,
  loadSaved,
  save,
  type Entry,
  type Search,
  type SolveSettings,
  type Version,
} from "./saved";

const UNDO_STEPS = 100;

export interface Work {
  /** Its key among the saved projects. */
  id: string;
  state: State;
  /** Null once anything has changed since. */
  search: Search | null;
  past: Version[];
  future: Version[];
}

/** A function is asked when its turn comes, for changes that depend on those still under way. */
type Changes = Change[] | ((state: State) => Change[] | Promise<Change[]>);

export async function sourceOf(given: Source | File): Promise<Source> {
  return given instanceof File ? { type: "file", ...(await readFile(given)) } : given;
}

function versionOf({ state, search }: Work): Version {
  return { project: state.project, search };
}

class Store {
  /** Null on the start screen. */
  work: Work | null = null;
  saved: Entry[] = [];
  error: string | null = null;
  /** The browser refused to keep the last change. */
  unsaved = false;
  /** Calls that are running or waiting. */
  pending = 0;
  /** What the running search says. Null if there is none. */
  progress: { text: string; fraction: number } | null = null;

  private readonly library = new Library();
  private queue: Promise<unknown> = Promise.resolve();

  /** Opens the saved project with this id; with "" the latest, and with any other the start screen. */
  visit(id: string): Promise<boolean> {
    return this.run(async () => {
      if (id === this.work?.id) return;
      this.saved = await listSaved().catch(() => []);
      const entry = id === "" ? this.saved[0] : this.saved.find((other) => other.id === id);
      const version = entry && (await loadSaved(entry.id));
      this.work = version && entry ? { id: entry.id, ...(await this.restore(version)), past: [], future: [] } : null;
    });
  }

  forget(id: string): Promise<boolean> {
    return this.run(async () => {
      await deleteSaved(id);
      this.saved = await listSaved();
    });
  }

  open(given: Source | File): Promise<boolean> {
    return this.run(async () => {
      const { outcome, ...state } = await this.library.call({ op: "open", source: await sourceOf(given) });
      await this.begin(state, outcome && { settings: {}, outcome });
    });
  }

  openExample(project: Project): Promise<boolean> {
    return this.run(async () => this.begin(await this.library.call({ op: "edit", project, changes: [] })));
  }

  /** The next period is a project of its own, so this one stays as it was. */
  openNext(given: Source | File): Promise<boolean> {
    return this.onWork(async ({ state: { project } }) => {
      const changes: Change[] = [{ type: "next", source: await sourceOf(given) }];
      await this.begin(await this.library.call({ op: "edit", project, changes }));
    });
  }

  edit(changes: Changes): Promise<boolean> {
    return this.onWork(async (work) => {
      const list = Array.isArray(changes) ? changes : await changes(work.state);
      if (list.length === 0) return;
      const state = await this.library.call({ op: "edit", project: work.state.project, changes: list });
      await this.advance(work, state, list.every(({ type }) => type === "title") ? work.search : null);
    });
  }

  /** Applies `changes` and solves, as one step of the history. */
  solve(settings: SolveSettings & { seconds: number }, changes: Change[] = []): Promise<boolean> {
    return this.onWork(async (work) => {
      let { project } = work.state;
      if (changes.length > 0) ({ project } = await this.library.call({ op: "edit", project, changes }));
      this.progress = { text: "", fraction: 0 };
      redraw();
      try {
        const { outcome, ...state } = await this.library.solve({ project, ...settings }, ({ text, seconds }) => {
          this.progress = { text, fraction: seconds / settings.seconds };
          redraw();
        });
        this.progress = null;
        await this.advance(work, state, { settings, outcome });
      } finally {
        this.progress = null;
      }
    });
  }

  stop(): void {
    this.library.stop();
  }

  undo(): Promise<boolean> {
    return this.onWork((work) => this.travel(work, work.past, work.future));
  }

  redo(): Promise<boolean> {
    return this.onWork((work) => this.travel(work, work.future, work.past));
  }

  cover(duty: string, person: string | undefined, receive: (cover: Cover) => void): Promise<boolean> {
    return this.onWork(async ({ state: { project } }) =>
      receive(await this.library.call({ op: "cover", project, duty, person })),
    );
  }

  download(format: string, person?: string): Promise<boolean> {
    return this.onWork(async ({ state: { project } }) =>
      saveFile(await this.library.call({ op: "export", project, format, person })),
    );
  }

  /** Says whether the job succeeded. */
  private run(job: () => Promise<void>): Promise<boolean> {
    this.error = null;
    this.pending++;
    redraw();
    const done = this.queue
      .then(job)
      .then(
        () => true,
        (error: unknown) => {
          this.error = error instanceof Error ? error.message : String(error);
          resetFields();
          return false;
        },
      )
      .finally(() => {
        this.pending--;
        redraw();
      });
    this.queue = done;
    return done;
  }

  private onWork(job: (work: Work) => Promise<void>): Promise<boolean> {
    return this.run(async () => {
      if (this.work) await job(this.work);
    });
  }

  private async restore({ project, search }: Version): Promise<Pick<Work, "state" | "search">> {
    return { state: await this.library.call({ op: "edit", project, changes: [] }), search };
  }

  private begin(state: State, search: Search | null = null): Promise<void> {
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.work = { id, state, search, past: [], future: [] };
    return this.keep(this.work);
  }

  private advance(work: Work, state: State, search: Search | null): Promise<void> {
    Object.assign(work, { past: [...work.past, versionOf(work)].slice(-UNDO_STEPS), future: [], state, search });
    return this.keep(work);
  }

  private async travel(work: Work, from: Version[], to: Version[]): Promise<void> {
    const version = from.at(-1);
    if (!version) return;
    const restored = await this.restore(version);
    from.pop();
    to.push(versionOf(work));
    Object.assign(work, restored);
    await this.keep(work);
  }

  /** Runs before the change is drawn, so that whatever has been seen survives a reload. */
  private async keep(work: Work): Promise<void> {
    const { title, kind } = work.state;
    this.unsaved = await save({ id: work.id, title, kind, time: Date.now() }, versionOf(work)).then(
      () => false,
      () => true,
    );
  }
}

export const store = new Store();
