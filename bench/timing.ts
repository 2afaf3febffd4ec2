const SAMPLE_MS = 5;
const WARM_UP_MS = 200;
const SETTLED_MS = 200;
const LONGEST_MS = 1500;
const FEWEST_SAMPLES = 3;
/** A smaller gain is noise rather than a sign that the optimising compiler is still at work. */
const REAL_GAIN = 0.97;

export type Clock = () => number;

const now: Clock = () => performance.now();

/**
 * The lowest result of `sample`, since noise only ever adds time. Sampling goes on past the warm-up until the best
 * has stood for a while, or time is up. `effort` multiplies each of those periods.
 */
export function bestSample(sample: () => number, effort: number, clock: Clock = now): number {
  const start = clock();
  let best = Infinity;
  let settledAt = start + (WARM_UP_MS + SETTLED_MS) * effort;
  const goesOn = (): boolean => clock() < Math.min(settledAt, start + LONGEST_MS * effort);
  for (let taken = 0; taken < FEWEST_SAMPLES || goesOn(); taken++) {
    const time = sample();
    if (time < best * REAL_GAIN) settledAt = Math.max(settledAt, clock() + SETTLED_MS * effort);
    best = Math.min(best, time);
  }
  return best;
}

/** The best time of one call of `work`, in milliseconds. Quick work is repeated to fill each sample. */
export function bestTime(work: () => void, effort: number, clock: Clock = now): number {
  let repeats = 1;
  const sample = (): number => {
    const start = clock();
    for (let done = 0; done < repeats; done++) work();
    const time = (clock() - start) / repeats;
    repeats = Math.min(repeats * 4, Math.ceil(SAMPLE_MS / time));
    return time;
  };
  return bestSample(sample, effort, clock);
}
