// Keeps projects in the browser's own database, which a page opened from disk has too.
import type { Kind, Outcome, Project, SolveRequest } from "../protocol";

export type SolveSettings = Omit<SolveRequest, "project">;

/** A search and what it found. A stopped search has no outcome. */
export interface Search {
  settings: SolveSettings;
  outcome: Outcome | null;
}

/** One step of the work: enough to show it again. */
export interface Version {
  project: Project;
  search: Search | null;
}

/** A line in the list of saved work. It is stored apart from its version, so that listing is quick. */
export interface Entry {
  id: string;
  title: string;
  kind: Kind;
  time: number;
}

const ENTRIES = "entries";
const VERSIONS = "versions";
let database: Promise<IDBDatabase> | undefined;

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function begin(mode: IDBTransactionMode): Promise<IDBTransaction> {
  if (!database) {
    const request = indexedDB.open("distmatch", 1);
    request.onupgradeneeded = () => [ENTRIES, VERSIONS].forEach((name) => request.result.createObjectStore(name));
    database = resultOf(request);
  }
  return (await database).transaction([ENTRIES, VERSIONS], mode);
}

async function write(change: (entries: IDBObjectStore, versions: IDBObjectStore) => void): Promise<void> {
  const transaction = await begin("readwrite");
  change(transaction.objectStore(ENTRIES), transaction.objectStore(VERSIONS));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
  });
}

/** The latest first. */
export async function listSaved(): Promise<Entry[]> {
  const entries = (await resultOf((await begin("readonly")).objectStore(ENTRIES).getAll())) as Entry[];
  return entries.sort((one, other) => other.time - one.time);
}

export async function loadSaved(id: string): Promise<Version | undefined> {
  return (await resultOf((await begin("readonly")).objectStore(VERSIONS).get(id))) as Version | undefined;
}

export function save(entry: Entry, version: Version): Promise<void> {
  return write((entries, versions) => {
    entries.put(entry, entry.id);
    versions.put(version, entry.id);
  });
}

export function deleteSaved(id: string): Promise<void> {
  return write((entries, versions) => {
    entries.delete(id);
    versions.delete(id);
  });
}
