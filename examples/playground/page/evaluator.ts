import type { Answer, Question } from "./evaluate.ts";

const PATIENCE_SECONDS = 4;

const TOO_SLOW: Answer = {
  kind: "fault",
  title: "Stopped",
  message: `There was no verdict after ${PATIENCE_SECONDS} seconds. A pattern may be backtracking on this document.`,
};

const BROKEN: Answer = {
  kind: "fault",
  title: "No verdict",
  message: "The validator did not load. Reload the page.",
};

/** Evaluates in a worker, where a runaway pattern can be stopped. Only the latest question gets an answer. */
export class Evaluator {
  readonly #show: (answer: Answer) => void;
  #worker = this.#startWorker();
  #isIdle = false;
  #waiting: Question | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(show: (answer: Answer) => void) {
    this.#show = show;
  }

  ask(question: Question): void {
    this.#waiting = question;
    if (this.#isIdle) this.#sendNext();
  }

  #startWorker(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    worker.addEventListener("error", () => this.#show(BROKEN));
    worker.addEventListener("message", ({ data }: MessageEvent<Answer | "ready">) => {
      clearTimeout(this.#timer);
      if (data !== "ready" && !this.#waiting) this.#show(data);
      this.#sendNext();
    });
    return worker;
  }

  #sendNext(): void {
    this.#isIdle = !this.#waiting;
    if (this.#isIdle) return;
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
    this.#timer = setTimeout(() => this.#giveUp(), PATIENCE_SECONDS * 1000);
  }

  #giveUp(): void {
    this.#worker.terminate();
    this.#worker = this.#startWorker();
    if (!this.#waiting) this.#show(TOO_SLOW);
  }
}
