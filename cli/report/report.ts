import type { Output } from "jsonverdict";
import type { Arguments } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { inert } from "./escape.ts";
import { EXIT_CODES, type Finding, type Tally, type Verdict } from "./finding.ts";
import { Progress } from "./progress.ts";
import { withRepeatsCounted } from "./repeats.ts";
import { STYLES, type Style } from "./styles.ts";

export const hasColour = ({ isTTY }: NodeJS.WriteStream): boolean =>
  isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";

/** Counts verdicts, and writes what is found as it is found. */
export class Report {
  readonly progress: Progress;
  readonly #tally: Tally = { files: 0, valid: 0, invalid: 0, unchecked: 0, warnings: 0 };
  /** There is none where standard output holds something else than a report. */
  readonly #style: Style | undefined;
  readonly #isQuiet: boolean;
  readonly #isStrict: boolean;
  /** The last write to each stream. */
  readonly #writes = new Map<NodeJS.WriteStream, Promise<void>>();
  readonly #deferred: Finding[] = [];
  #isIncomplete = false;
  #isFirst = true;
  #pending = "";

  constructor({ command, output, isQuiet, isStrict }: Arguments, hasStyle: boolean = true) {
    this.#style = Object.entries(STYLES).find(([name]) => hasStyle && name === output)?.[1];
    this.progress = new Progress(!isQuiet);
    this.#isQuiet = isQuiet;
    this.#isStrict = isStrict;
    if (command === "scan") this.#tally.noSchema = 0;
  }

  /** Whether no document has got a verdict, and nothing has gone wrong. */
  get isEmpty(): boolean {
    return this.#tally.valid === 0 && this.#outcome() === "valid";
  }

  countFile(): void {
    this.#tally.files++;
  }

  count(verdict: Verdict): void {
    const isNews = this.#tally[verdict]++ === 0 && verdict !== "valid";
    // It is set at once for the sake of a run that a closed pipe cuts short.
    if (isNews) process.exitCode = EXIT_CODES[this.#outcome()];
  }

  countWithoutSchema(count: number): void {
    this.#tally.noSchema = (this.#tally.noSchema ?? 0) + count;
  }

  tell(findings: readonly Finding[]): void {
    for (const { kind } of findings) if (kind === "warning") this.#tally.warnings++;
    const isText = this.#style === undefined || this.#style === STYLES.text;
    for (const finding of isText ? withRepeatsCounted(findings) : findings) {
      if (this.#isQuiet && (finding.kind === "note" || (finding.kind === "warning" && !this.#isStrict)))
        continue;
      if (this.#style === undefined || (this.#style === STYLES.text && finding.kind === "unchecked")) {
        this.#writePending();
        this.#write(
          process.stderr,
          STYLES.text.finding(finding, { isFirst: false, hasColour: hasColour(process.stderr) }),
        );
      } else if (this.#style.defers?.(finding)) this.#deferred.push(finding);
      else {
        this.#pending += this.#style.finding(finding, this.#context());
        this.#isFirst = false;
      }
    }
  }

  /** Tells why something could not be checked, and counts it. */
  giveUp(findings: readonly Finding[]): void {
    this.count("unchecked");
    this.tell(findings);
  }

  /** Tells why the run cannot be complete, where the cause is in none of the documents that it counts. */
  fail(findings: readonly Finding[]): void {
    this.#isIncomplete = true;
    process.exitCode = EXIT_CODES.unchecked;
    this.tell(findings);
  }

  /** Text for standard output, where that holds no report. */
  print(text: string): void {
    this.#pending += text;
  }

  /** A line of JSON with one of the specification's output formats. */
  tellOutput(file: string, line: number, output: Output): void {
    if (!this.#isQuiet || !output.valid) this.print(`${inert(toJson({ file, line, ...output }))}\n`);
  }

  /** Waits for a slow reader, so that a long report does not pile up in memory, and notices one that has gone. */
  async flush(): Promise<void> {
    this.#writePending();
    await Promise.all(this.#writes.values());
  }

  /** Writes the summary, and gives the exit code. */
  finish(): number {
    this.progress.clear();
    const outcome = this.#outcome();
    if (this.#style && (this.#style.isDocument || !this.#isQuiet))
      this.#pending += this.#style.summary(this.#tally, {
        ...this.#context(),
        outcome,
        deferred: this.#deferred,
      });
    this.#writePending();
    return EXIT_CODES[outcome];
  }

  #outcome(): Verdict {
    const { invalid, unchecked } = this.#tally;
    return unchecked > 0 || this.#isIncomplete ? "unchecked" : invalid > 0 ? "invalid" : "valid";
  }

  #context(): Parameters<Style["finding"]>[1] {
    return { isFirst: this.#isFirst, hasColour: hasColour(process.stdout) };
  }

  #writePending(): void {
    if (this.#pending !== "") this.#write(process.stdout, this.#pending);
    this.#pending = "";
  }

  /** A write that fails never settles: the stream's error ends the process. */
  #write(stream: NodeJS.WriteStream, text: string): void {
    this.progress.clear();
    this.#writes.set(stream, new Promise((done) => stream.write(text, (error) => error ?? done())));
  }
}
