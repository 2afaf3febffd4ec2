import { Failure } from "./failure.ts";

/** Timers fire at once if they are set for longer. */
const LONGEST_TIMER = 0x7fff_ffff;

/** The time that one call has for retrieval, from when it first needs any. */
export class TimeLimit {
  readonly #milliseconds: number;
  readonly #end: number;

  constructor(milliseconds: number) {
    this.#milliseconds = milliseconds;
    this.#end = performance.now() + milliseconds;
  }

  /** Rejects when the time is up, even if the work goes on. Work is not started once it is. */
  async within<T>(work: () => Promise<T>): Promise<T> {
    const timedOut = (): Error =>
      new Failure(`it timed out (limits.retrievalTime is ${this.#milliseconds} ms)`);
    const left = this.#end - performance.now();
    if (left <= 0) throw timedOut();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(timedOut()), Math.min(left, LONGEST_TIMER));
    });
    try {
      return await Promise.race([work(), timeout]);
    } finally {
      clearTimeout(timer);
    }
  }
}
