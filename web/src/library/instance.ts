// One running copy of the library: JSON text in, JSON text out. The other side is src/platform/browser.hpp.
import { zoneAt, zoneNames } from "./time-zones";
import { wasiImports } from "./wasi";

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  call(requestSize: number): void;
}

export interface Instance {
  /** If this throws, the instance is broken and must not be used again. */
  call(request: string, report: (progress: string) => void): string;
  /** Its memory only ever grows. */
  bytesHeld(): number;
}

/** As `platform::Converted`. */
enum Converted {
  wholly,
  partly,
  unknownEncoding,
}

/** The code pages that a browser knows only by another name than iconv does. */
const BROWSER_NAMES: Record<string, string> = {
  CP874: "windows-874",
  CP932: "shift_jis",
  CP936: "gbk",
  CP949: "euc-kr",
  CP950: "big5",
};

function decode(bytes: Uint8Array, encoding: string): [string, Converted] {
  const name = BROWSER_NAMES[encoding.toUpperCase()] ?? encoding;
  const convert = (fatal: boolean) => new TextDecoder(name, { fatal, ignoreBOM: true }).decode(bytes);
  try {
    return [convert(true), Converted.wholly];
  } catch (error) {
    if (error instanceof RangeError) return ["", Converted.unknownEncoding];
    return [convert(false).split("\ufffd", 1).join(), Converted.partly];
  }
}

export async function instantiate(module: WebAssembly.Module): Promise<Instance> {
  let handed = new Uint8Array(); // for the library to take, once it has made room
  let reply = "";
  let printed = "";
  let report: (progress: string) => void;

  const memory = () => library.memory.buffer;
  const bytes = (start: number, size: number) => new Uint8Array(memory(), start, size);
  const text = (start: number, size: number) => new TextDecoder().decode(bytes(start, size));
  const hand = (content: string) => (handed = new TextEncoder().encode(content)).length;
  const host = {
    take(start: number) {
      bytes(start, handed.length).set(handed);
      handed = new Uint8Array();
    },
    report: (start: number, size: number) => report(text(start, size)),
    reply: (start: number, size: number) => (reply = text(start, size)),
    decode(start: number, size: number, name: number, nameSize: number, decodedSize: number) {
      const [decoded, converted] = decode(bytes(start, size), text(name, nameSize));
      new DataView(memory()).setUint32(decodedSize, hand(decoded), true);
      return converted;
    },
    zone_at: (name: number, size: number, instant: number) => hand(zoneAt(text(name, size), instant)),
    zone_names: () => hand(zoneNames()),
  };
  const wasi = wasiImports(module, memory, (more) => (printed += more));
  const instance = await WebAssembly.instantiate(module, { host, wasi_snapshot_preview1: wasi });
  const library = instance.exports as unknown as Exports;
  library._initialize();

  return {
    call(request, onProgress) {
      report = onProgress;
      try {
        library.call(hand(request));
      } catch (error) {
        throw new Error(printed.trim() || String(error));
      }
      return reply;
    },
    bytesHeld: () => memory().byteLength,
  };
}
