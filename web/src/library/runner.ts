// Runs requests in one Web Worker, in the order given, and replaces the worker when it crashes or is interrupted.
// The library keeps no state, so nothing is lost with a worker.
import { workerAddress } from "./embedded";
import type { FromWorker } from "./messages";

/** Ending a worker is the only way to give its memory back. */
const MOST_IDLE_BYTES = 256 << 20;

export type Ending = Exclude<FromWorker, { type: "progress" }> | { type: "interrupted" };

interface Job {
  request: string;
  report: (progress: string) => void;
  end: (ending: Ending) => void;
}

export class Runner {
  private worker: Worker | null;
  /** The first is running. */
  private readonly jobs: Job[] = [];

  constructor(private readonly module: WebAssembly.Module) {
    this.worker = this.startWorker();
  }

  run(request: string, report: (progress: string) => void): Promise<Ending> {
    return new Promise((end) => {
      if (this.jobs.push({ request, report, end }) === 1) this.startJob();
    });
  }

  /** Ends the running job and those that wait. */
  interrupt(): void {
    if (this.jobs.length === 0) return;
    this.endWorker();
    for (const job of this.jobs.splice(0)) job.end({ type: "interrupted" });
  }

  private startWorker(): Worker {
    const worker = new Worker(workerAddress);
    const receive = (message: FromWorker) => {
      if (worker !== this.worker) return;
      if (message.type === "progress") this.jobs[0]?.report(message.json);
      else this.endJob(message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => receive(data);
    worker.onerror = ({ message }) => receive({ type: "crash", cause: message || "its worker did not start" });
    worker.postMessage(this.module);
    return worker;
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private startJob(): void {
    const [job] = this.jobs;
    if (job) (this.worker ??= this.startWorker()).postMessage(job.request);
  }

  private endJob(ending: Ending): void {
    if (ending.type !== "reply" || ending.bytesHeld > MOST_IDLE_BYTES) this.endWorker();
    this.jobs.shift()?.end(ending);
    this.startJob();
  }
}
