import { expect, test } from "vitest";
import { bestTime } from "./timing.ts";

/** Work whose cost depends on the time so far, on a clock that only the work moves. */
function simulate(costAt: (time: number) => number, { effort = 1, share = 1 } = {}) {
  let time = 0;
  const clocks = { wall: () => time, processor: () => time * share };
  const best = bestTime(() => (time += costAt(time)), effort, clocks);
  return { best, elapsed: time };
}

test("a noisy spell does not move the figure", () => {
  expect(simulate((time) => (time % 100 < 70 ? 3 : 1)).best).toBeCloseTo(1);
});

test("sampling goes on while the code is still getting faster", () => {
  expect(simulate((time) => Math.max(1, 6 - Math.floor(time / 100))).best).toBeCloseTo(1);
});

test("steady work is done with in under half a second", () => {
  expect(simulate(() => 0.01).elapsed).toBeLessThan(500);
});

test("more effort finds a speed-up that comes late", () => {
  const late = (time: number) => (time < 800 ? 2 : 1);
  expect(simulate(late).best).toBeCloseTo(2);
  expect(simulate(late, { effort: 4 }).best).toBeCloseTo(1);
});

test("a process that gets a quarter of the processor samples four times as long", () => {
  expect(simulate(() => 1, { share: 0.25 }).elapsed).toBeCloseTo(4 * simulate(() => 1).elapsed, -1);
});

test("very slow work is sampled three times", () => {
  expect(simulate(() => 10_000).elapsed).toBe(30_000);
});
