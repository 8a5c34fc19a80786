// The few WASI calls that the library uses: a clock, random bytes and an error stream. There are no files.

const SUCCESS = 0;
const BAD_DESCRIPTOR = 8;
const NOT_SUPPORTED = 52;
const REAL_TIME_CLOCK = 0;

/** Every WASI import of `module`. What the library prints goes to `print`. */
export function wasiImports(
  module: WebAssembly.Module,
  memory: () => ArrayBuffer,
  print: (text: string) => void,
): WebAssembly.ModuleImports {
  const view = () => new DataView(memory());
  const imports: WebAssembly.ModuleImports = {};
  for (const { name } of WebAssembly.Module.imports(module)) imports[name] = () => NOT_SUPPORTED;
  const nothingListed = (count: number, size: number) => {
    view().setUint32(count, 0, true);
    view().setUint32(size, 0, true);
    return SUCCESS;
  };
  return {
    ...imports,
    args_sizes_get: nothingListed,
    environ_sizes_get: nothingListed,
    environ_get: () => SUCCESS,
    fd_prestat_get: () => BAD_DESCRIPTOR,
    clock_time_get(clock: number, _precision: bigint, nanoseconds: number) {
      const milliseconds = clock === REAL_TIME_CLOCK ? Date.now() : performance.now();
      view().setBigUint64(nanoseconds, BigInt(Math.round(milliseconds * 1e6)), true);
      return SUCCESS;
    },
    random_get(start: number, size: number) {
      crypto.getRandomValues(new Uint8Array(memory(), start, size));
      return SUCCESS;
    },
    fd_write(_descriptor: number, pieces: number, count: number, written: number) {
      let total = 0;
      for (let piece = pieces; piece < pieces + 8 * count; piece += 8) {
        const size = view().getUint32(piece + 4, true);
        print(new TextDecoder().decode(new Uint8Array(memory(), view().getUint32(piece, true), size)));
        total += size;
      }
      view().setUint32(written, total, true);
      return SUCCESS;
    },
    proc_exit(code: number) {
      throw new Error(`exit code ${code}`);
    },
  };
}
