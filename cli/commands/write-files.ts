// A file is written under a temporary name beside its target, and renamed when all the files of the run are whole.

import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { systemReason } from "../../lib/features/files/read.ts";

export interface OutputFile {
  readonly path: string;
  readonly text: string;
}

export class WriteError extends Error {
  readonly path: string;

  constructor(path: string, reason: string) {
    super(`Cannot write the file: ${reason}.`);
    this.path = path;
  }
}

interface Target extends OutputFile {
  /** Where the symbolic links lead, or the number of a file that the process was given open. */
  readonly destination: string | number;
  readonly old: fs.Stats | undefined;
}

type FileTarget = Target & { readonly destination: string };

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const DESCRIPTOR = new RegExp(String.raw`^/(?:dev|proc/${process.pid})/fd/(\d+)$`);
const TEMPORARY = /^\.jsonverdict-(\d+)-[\da-f-]{36}\.tmp$/;

/** A file may be writable though it cannot be replaced: its folder is closed to the user, or it is a mount point. */
const NOT_REPLACEABLE = ["EACCES", "EPERM", "EROFS", "EBUSY"];

/** Whether an action succeeds. It may fail only with one of some codes. */
function succeeds(action: () => unknown, codes: readonly string[]): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof Error && "code" in error && codes.includes(String(error.code))) return false;
    throw error;
  }
}

function writing<T>({ path }: OutputFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const reason = systemReason(error);
    throw reason === undefined ? error : new WriteError(path, reason);
  }
}

/** `realpath` would refuse a link to a file that is yet to be made, and would look through `/dev/stdout`. */
function destinationOf(path: string): string | number {
  const folder = fs.realpathSync.native(dirname(path));
  const real = join(folder, basename(path));
  const descriptor = DESCRIPTOR.exec(real)?.[1];
  if (descriptor !== undefined) return Number(descriptor);
  if (!fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  const link = fs.readlinkSync(real);
  return destinationOf(isAbsolute(link) ? link : folder + sep + link);
}

function targetOf(file: OutputFile): Target {
  const { path } = file;
  // This throws for a cycle of links, so that following them ends.
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory() || path.endsWith("/") || path.endsWith(sep))
    throw new WriteError(path, "this is a folder");
  if (old === undefined) fs.mkdirSync(dirname(path), { recursive: true });
  const destination = destinationOf(path);
  // Renaming would get past a file's own protection.
  if (old && typeof destination === "string") fs.accessSync(path, fs.constants.W_OK);
  return { ...file, destination, old };
}

const isFile = (target: Target): target is FileTarget =>
  typeof target.destination === "string" && (target.old?.isFile() ?? true);

/** No process can tidy up after SIGKILL or a power cut, so the next one does. */
function removeLeftovers(folder: string): void {
  const isRunning = (id: number): boolean =>
    id !== process.pid && succeeds(() => process.kill(id, 0), ["ESRCH"]);
  // What belongs to another user stays.
  succeeds(() => {
    for (const name of fs.readdirSync(folder)) {
      const id = TEMPORARY.exec(name)?.[1];
      if (id !== undefined && !isRunning(Number(id))) fs.rmSync(join(folder, name), { force: true });
    }
  }, NOT_REPLACEABLE);
}

function writeTemporary(temporary: string, { text, old }: Target): void {
  const file = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
  try {
    fs.writeFileSync(file, text);
    if (old) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      const refusals = ["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"];
      if (!succeeds(() => fs.fchownSync(file, old.uid, old.gid), refusals))
        succeeds(() => fs.fchownSync(file, -1, old.gid), refusals);
      succeeds(() => fs.fchmodSync(file, old.mode), refusals);
    }
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** The old bytes keep their room on the disk until the new ones are there, so a failure can put them back. */
function overwrite({ destination, text }: FileTarget): void {
  const before = fs.readFileSync(destination);
  const put = (bytes: Buffer): void => {
    fs.writeFileSync(destination, bytes, { flag: "r+" });
    fs.truncateSync(destination, bytes.length);
  };
  try {
    put(Buffer.from(text));
  } catch (error) {
    put(before);
    throw error;
  }
}

function replaceAll(targets: readonly FileTarget[]): void {
  const temporaries = new Map<FileTarget, string>();
  const inPlace = new Set<FileTarget>();
  const attempt = (target: FileTarget, action: () => void): boolean =>
    writing(target, () => succeeds(action, target.old ? NOT_REPLACEABLE : []));
  try {
    for (const target of targets) writing(target, () => removeLeftovers(dirname(target.destination)));
    for (const target of targets) {
      const temporary = join(
        dirname(target.destination),
        `.jsonverdict-${process.pid}-${crypto.randomUUID()}.tmp`,
      );
      temporaries.set(target, temporary);
      if (!attempt(target, () => writeTemporary(temporary, target))) inPlace.add(target);
    }
    // These can still fail, so they go first.
    for (const target of inPlace) writing(target, () => overwrite(target));
    for (const [target, temporary] of temporaries)
      if (!inPlace.has(target) && !attempt(target, () => fs.renameSync(temporary, target.destination)))
        writing(target, () => overwrite(target));
  } finally {
    for (const temporary of temporaries.values()) if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}

/** A signal that would end the process waits until the work is done. */
async function uninterrupted(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received ??= signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    work();
  } finally {
    // Listeners are called when the event loop polls, which it is sure to do between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

/** Each file ends up as it was or whole. Pipes and devices are written to as they are. Throws a `WriteError`. */
export async function writeFiles(files: readonly OutputFile[]): Promise<void> {
  const targets = files.map((file) => writing(file, () => targetOf(file)));
  // A pipe may wait for its reader for ever, so signals are not held for it.
  for (const target of targets.filter((other) => !isFile(other))) {
    const { destination, path, text } = target;
    if (destination === 1 || destination === 2) process[destination === 1 ? "stdout" : "stderr"].write(text);
    else writing(target, () => fs.writeFileSync(typeof destination === "number" ? destination : path, text));
  }
  await uninterrupted(() => replaceAll(targets.filter(isFile)));
}
