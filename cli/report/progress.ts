import { statSync } from "node:fs";
import { STANDARD_INPUT } from "../files/read.ts";
import { inert } from "./escape.ts";

/** In milliseconds. A short run shows nothing. */
const QUIET_START = 1000;
const INTERVAL = 200;

const ERASE_LINE = "\r\u001b[K";

/** One line on a terminal that tells how far a long run has come. */
export class Progress {
  #isShown = false;
  #dueAt = Date.now() + QUIET_START;

  /** Passes on the bytes of a file, and shows how many have been used. */
  async *watch(path: string, name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
      if (Date.now() >= this.#dueAt) this.#show(path, name, done);
    }
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }

  #show(path: string, name: string, done: number): void {
    this.#dueAt = Date.now() + INTERVAL;
    const { isTTY, columns } = process.stderr;
    if (!isTTY || process.env.TERM === "dumb") return;
    const size = path === STANDARD_INPUT ? 0 : statSync(path, { throwIfNoEntry: false })?.size;
    const share = size ? ` (${Math.floor((100 * done) / size)}%)` : "";
    // A line that wraps could not be erased.
    const line = `${inert(name)}: ${(done / 1e6).toFixed(1)} MB read${share}`.slice(1 - (columns || 80));
    process.stderr.write(ERASE_LINE + line);
    this.#isShown = true;
  }
}
