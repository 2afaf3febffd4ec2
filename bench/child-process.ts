import { spawnSync } from "node:child_process";
import { WrongAnswerError } from "./fair-play.ts";

const TIMEOUT_MS = 120_000;

export interface Failure {
  readonly failure: "wrong" | "failed";
  readonly reason: string;
}

export interface Timed {
  readonly milliseconds: number;
}

export type Outcome = Timed | Failure;

const shortened = (text: string): string => text.trim().split("\n", 1).join("").slice(0, 160);

/** Runs a script that calls `answerParent`, and waits for it, so that no two measurements overlap. */
export function askChild<Answer>(
  script: string,
  job: object,
  nodeFlags: readonly string[] = [],
): Answer | Failure {
  const child = spawnSync(process.execPath, ["--expose-gc", ...nodeFlags, script, JSON.stringify(job)], {
    encoding: "utf8",
    timeout: TIMEOUT_MS,
  });
  // A library may print too; the answer is the last line.
  if (child.status === 0) return JSON.parse(child.stdout.slice(child.stdout.lastIndexOf("\n") + 1));
  const printed = child.stderr.match(/^.*error\b.*:.*$/im)?.[0];
  const reason = child.error?.message ?? printed ?? `ended with ${child.signal ?? child.status}`;
  return { failure: "failed", reason: shortened(reason) };
}

const failureOf = (error: unknown): Failure =>
  error instanceof WrongAnswerError
    ? { failure: "wrong", reason: error.message }
    : { failure: "failed", reason: shortened(String(error)) };

/** The child's side of `askChild`. */
export async function answerParent<Job>(answer: (job: Job) => object | Promise<object>): Promise<void> {
  let reply: object;
  try {
    reply = await answer(JSON.parse(process.argv[2] ?? ""));
  } catch (error) {
    reply = failureOf(error);
  }
  process.stdout.write(`\n${JSON.stringify(reply)}`);
}
