// Files in from the device, and back out to it.
import type { Download, FileData } from "../protocol";

/** The library refuses a larger file by its size, so the rest of one is not read. */
const MAX_FILE_BYTES = 64 << 20;
/** How long a download may take to start before its data is dropped. */
const DOWNLOAD_MILLISECONDS = 60_000;

export function readFile(file: File): Promise<FileData> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, data: (reader.result as string).split(",")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${file.name} could not be opened. Is it a folder, or has it been moved?`));
    reader.readAsDataURL(file.slice(0, MAX_FILE_BYTES + 1));
  });
}

export function saveFile({ name, mime, data }: Download): void {
  const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: mime }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}
