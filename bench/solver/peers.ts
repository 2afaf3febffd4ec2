import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { buildWorker, scratchFolder } from "../scratch.ts";
import type { PeerAnswer, PeerJob } from "./worker.ts";

const TIMEOUT_MS = 5000;
const HEAP_MB = 1024;

const isOverLimit = (error: unknown): boolean =>
  ["ABORT_ERR", "ERR_WORKER_OUT_OF_MEMORY"].includes(Object(error).code);

/** Gives the jobs to a thread, one at a time. A job that hangs or fills the heap gets no answer, and the next a new thread. */
export async function askPeer(jobs: readonly (PeerJob | undefined)[]): Promise<PeerAnswer[]> {
  const script = buildWorker(new URL("worker.ts", import.meta.url), scratchFolder());
  async function start(): Promise<Worker> {
    const started = new Worker(script, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
    await once(started, "message");
    return started;
  }
  let worker = await start();
  async function ask(job: PeerJob): Promise<PeerAnswer> {
    worker.postMessage(job);
    try {
      return (await once(worker, "message", { signal: AbortSignal.timeout(TIMEOUT_MS) }))[0];
    } catch (error) {
      if (!isOverLimit(error)) throw error;
      await worker.terminate();
      worker = await start();
      return undefined;
    }
  }
  const answers: PeerAnswer[] = [];
  try {
    for (const job of jobs) answers.push(job && (await ask(job)));
  } finally {
    await worker.terminate();
  }
  return answers;
}
