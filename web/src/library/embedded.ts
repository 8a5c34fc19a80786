// Unpacks what scripts/bundle.py put into the page: the library, and the script of its workers.

declare const WORKER_SCRIPT: string;
declare const DecompressionStream: new (format: "gzip") => TransformStream<Uint8Array, Uint8Array>;

export async function compileLibrary(): Promise<WebAssembly.Module> {
  const text = atob(document.getElementById("library")?.textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** A page that was opened from disk can start a worker only from a blob. */
export const workerAddress = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
