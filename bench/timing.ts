const SAMPLE_MS = 2;
const SHORTEST_MS = 240;
const SETTLED_MS = 110;
const LONGEST_MS = 600;
const FEWEST_SAMPLES = 3;
/** A smaller gain is noise rather than a sign that the optimising compiler is still at work. */
const REAL_GAIN = 0.95;

/** Both read in milliseconds. */
export interface Clocks {
  /** Times the samples. */
  readonly wall: () => number;
  /** Meters how long sampling lasts, so that a busy machine makes a run longer and not its warm-up shorter. */
  readonly processor: () => number;
}

const REAL_CLOCKS: Clocks = {
  wall: () => performance.now(),
  processor() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

/**
 * The lowest result of `sample`, since noise and cold code only ever add time. The early samples are the warm-up.
 * Sampling goes on until the best has stood for a while, or time is up. `effort` multiplies each of those periods.
 */
export function bestSample(sample: () => number, effort: number, { processor } = REAL_CLOCKS): number {
  const start = processor();
  let best = Infinity;
  let settledAt = start + SHORTEST_MS * effort;
  const goesOn = (): boolean => processor() < Math.min(settledAt, start + LONGEST_MS * effort);
  for (let taken = 0; taken < FEWEST_SAMPLES || goesOn(); taken++) {
    const time = sample();
    if (time < best * REAL_GAIN) settledAt = Math.max(settledAt, processor() + SETTLED_MS * effort);
    best = Math.min(best, time);
  }
  return best;
}

/** The best time of one call of `work`, in milliseconds. Quick work is repeated to fill each sample. */
export function bestTime(work: () => void, effort: number, clocks = REAL_CLOCKS): number {
  let repeats = 1;
  const sample = (): number => {
    const start = clocks.wall();
    for (let done = 0; done < repeats; done++) work();
    const time = (clocks.wall() - start) / repeats;
    repeats = Math.min(repeats * 4, Math.ceil(SAMPLE_MS / time));
    return time;
  };
  return bestSample(sample, effort, clocks);
}
