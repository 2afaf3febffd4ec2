/** Timers fire at once if they are set for longer. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Rejects after `milliseconds`, even if the work pays no heed to its signal. `limit` is for the message. */
export async function withinTime<T>(
  milliseconds: number,
  limit: number,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => {
        const error = new Error(`it timed out (limits.retrievalTime is ${limit} ms)`);
        reject(error);
        controller.abort(error);
      },
      Math.max(0, Math.min(milliseconds, LONGEST_TIMER)),
    );
  });
  try {
    return await Promise.race([work(controller.signal), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
