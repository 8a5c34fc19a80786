// What the page and a worker send each other. The worker gets the compiled module first, and then requests as JSON.

export type ToWorker = WebAssembly.Module | string;

export type FromWorker =
  | { type: "progress"; json: string }
  | { type: "reply"; json: string; bytesHeld: number }
  | { type: "crash"; cause: string };
