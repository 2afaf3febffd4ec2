import { statSync } from "node:fs";
import { STANDARD_INPUT } from "../../lib/features/files/read.ts";
import { inert } from "./escape.ts";

/** In milliseconds. A short run shows nothing. */
const QUIET_START = 1000;
const INTERVAL = 200;

const ERASE_LINE = "\r\u001b[K";

/** One line on a terminal that tells how far a long run has come. */
export class Progress {
  #isShown = false;
  #dueAt: number;

  constructor(isWanted: boolean) {
    this.#dueAt = isWanted ? Date.now() + QUIET_START : Infinity;
  }

  /** Passes on the bytes of a file, and shows how many have been used. */
  async *watch(path: string, name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
      this.show(() => {
        const size = path === STANDARD_INPUT ? 0 : statSync(path, { throwIfNoEntry: false })?.size;
        const share = size ? ` (${Math.floor((100 * done) / size)}%)` : "";
        return `${name}: ${(done / 1e6).toFixed(1)} MB read${share}`;
      });
    }
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }

  /** The text is asked for only when it is due. */
  show(text: () => string): void {
    if (Date.now() < this.#dueAt) return;
    this.#dueAt = Date.now() + INTERVAL;
    const { isTTY, columns } = process.stderr;
    if (!isTTY || process.env.TERM === "dumb") return;
    // A line that wraps could not be erased.
    const line = inert(text()).slice(1 - (columns || 80));
    process.stderr.write(ERASE_LINE + line);
    this.#isShown = true;
  }
}
