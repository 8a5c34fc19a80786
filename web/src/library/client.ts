// The library as the page sees it: typed requests and promises. Solving has a worker of its own, so that the other
// calls stay quick meanwhile.
import type { Calls, Change, Failure, Op, Outcome, Progress, Request, SolveRequest, State } from "../protocol";
import { compileLibrary } from "./embedded";
import { Runner, type Ending } from "./runner";

/** Its message is meant for the user. The call has changed nothing, and later calls work. */
export class LibraryError extends Error {}

/** `outcome` is null if the search was stopped. */
export type Solved = State & { outcome: Outcome | null };

const UNSUPPORTED =
  "This browser cannot run distmatch. Please open it in a recent Chrome, Edge, Firefox or Safari, " +
  "with WebAssembly switched on.";

function crashMessage(cause: string): string {
  return /memory|bad_alloc|allocation|call stack|recursion/i.test(cause)
    ? "This needs more memory than the browser gives. Your work is unchanged. Try a smaller table or a shorter period."
    : `distmatch failed on this (${cause}). Your work is unchanged.`;
}

function replyOf<Reply extends object>(ending: Exclude<Ending, { type: "interrupted" }>): Reply {
  if (ending.type === "crash") throw new LibraryError(crashMessage(ending.cause));
  const reply = JSON.parse(ending.json) as Reply | Failure;
  if ("error" in reply) throw new LibraryError(reply.error);
  return reply;
}

export class Library {
  private readonly runners = compileLibrary()
    .then((module) => ({ quick: new Runner(module), solving: new Runner(module) }))
    .catch((cause: unknown) => Promise.reject(new LibraryError(UNSUPPORTED, { cause })));

  /** Calls are answered in the order made. Rejects with a `LibraryError`. */
  async call<O extends Exclude<Op, "solve">>(request: { op: O } & Calls[O]["request"]): Promise<Calls[O]["reply"]> {
    const ending = await (await this.runners).quick.run(JSON.stringify(request), () => undefined);
    return replyOf(ending as Exclude<Ending, { type: "interrupted" }>);
  }

  /** After `stop`, gives the best answer so far, or else the project as it was. Rejects with a `LibraryError`. */
  async solve(settings: SolveRequest, onProgress?: (progress: Progress) => void): Promise<Solved> {
    const request: Request<"solve"> = { op: "solve", ...settings };
    let changes: Change[] = [];
    const ending = await (await this.runners).solving.run(JSON.stringify(request), (json) => {
      const progress = JSON.parse(json) as Progress;
      changes = progress.best ?? changes;
      onProgress?.(progress);
    });
    if (ending.type !== "interrupted") return replyOf(ending);
    return { ...(await this.call({ op: "edit", project: settings.project, changes })), outcome: null };
  }

  /** A page opened from disk shares no memory with its workers, so it cannot ask one to stop: it ends it. */
  stop(): void {
    this.runners.then(
      ({ solving }) => solving.interrupt(),
      () => undefined, // the solve reports it
    );
  }
}
