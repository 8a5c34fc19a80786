// The script of a Web Worker. It answers one request at a time.
import { instantiate, type Instance } from "./instance";
import type { FromWorker, ToWorker } from "./messages";

let started: Promise<Instance>;

function send(message: FromWorker): void {
  postMessage(message);
}

async function answer(request: string): Promise<void> {
  try {
    const library = await started;
    const json = library.call(request, (progress) => send({ type: "progress", json: progress }));
    send({ type: "reply", json, bytesHeld: library.bytesHeld() });
  } catch (error) {
    send({ type: "crash", cause: error instanceof Error ? error.message : String(error) });
  }
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (typeof data === "string") void answer(data);
  else started = instantiate(data);
};
onmessageerror = () => {
  started = Promise.reject(new Error("the browser did not pass the library to its worker"));
};
