import type { Arguments } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { inert } from "../report/escape.ts";
import { EXIT_CODES, type Finding, type Verdict } from "../report/finding.ts";
import { hasColour } from "../report/report.ts";
import { sarifWith, type Rules } from "../report/sarif.ts";
import { counted, painter, STYLES } from "../report/styles.ts";

const VERDICTS = { valid: "compatible", invalid: "breaking", unchecked: "unknown" } as const;

const RULES: Rules = {
  invalid: {
    id: "breaking",
    level: "error",
    summary: "A change breaks compatibility",
    description: "One version of a schema or an API refuses something that the other allows.",
    help: "Undo the change, or release it as a new major version. An example is a value that shows the break.",
  },
  unchecked: {
    id: "undecided",
    level: "error",
    summary: "A change could not be judged",
    description: "A part could not be read, or could be proven neither compatible nor breaking.",
    help: "Mend the cause that the message names, or review this part yourself.",
  },
  warning: {
    level: "warning",
    summary: "A change needs a look",
    description: "No message is refused for it, but it may matter to clients, or it may hide a change.",
    help: "Review it. A warning fails the run only under --strict.",
  },
};

interface Summary {
  readonly verdict: (typeof VERDICTS)[Verdict];
  readonly mode: Arguments["mode"];
  readonly declaredOnly: boolean;
}

const ofKind = (findings: readonly Finding[], kind: Finding["kind"]): Finding[] =>
  findings.filter((finding) => finding.kind === kind);

function sentenceOf({ verdict, mode, declaredOnly }: Summary, findings: readonly Finding[]): string {
  const [breaks, undecided, warnings] = (["invalid", "unchecked", "warning"] as const).map(
    (kind) => ofKind(findings, kind).length,
  );
  const counts = [
    breaks && counted(breaks, "break"),
    undecided && `${undecided} undecided`,
    warnings && counted(warnings, "warning"),
  ].filter(Boolean);
  const scope = declaredOnly
    ? "Only declared properties were considered (declaredOnly); --exact considers all."
    : "All properties were considered (--exact).";
  return `${verdict[0]!.toUpperCase()}${verdict.slice(1)} (${mode})${counts.length > 0 ? ": " : ""}${counts.join(", ")}. ${scope}`;
}

function jsonOf(summary: Summary, findings: readonly Finding[]): string {
  const list = (kind: Finding["kind"]): string =>
    ofKind(findings, kind)
      .map(({ file, place, message, problem, facts }) => {
        const { line, column, endLine, endColumn } = place ?? {};
        return `\n${inert(toJson({ file, line, column, endLine, endColumn, ...problem, message, ...facts }))}`;
      })
      .join(",");
  return `${toJson(summary).slice(0, -1)},"breaks":[${list("invalid")}],"undecided":[${list("unchecked")}],"warnings":[${list("warning")}]}\n`;
}

function sarifOf(summary: Summary, findings: readonly Finding[], outcome: Verdict): string {
  const style = sarifWith(RULES);
  const deferred = findings.filter((finding) => style.defers!(finding));
  const results = findings
    .filter((finding) => !style.defers!(finding))
    .map((finding, index) => style.finding(finding, { isFirst: index === 0, hasColour: false }));
  const context = { isFirst: results.length === 0, hasColour: false, outcome, deferred };
  return results.join("") + style.summary(summary, context);
}

/** Gives the exit code. One break settles the verdict, whatever else is undecided. */
export function writeReport(all: readonly Finding[], args: Arguments): number {
  const { mode, declaredOnly, output, isQuiet, isStrict } = args;
  const findings = isQuiet && !isStrict ? all.filter(({ kind }) => kind !== "warning") : all;
  const has = (kind: Finding["kind"]): boolean => ofKind(findings, kind).length > 0;
  const outcome = has("invalid")
    ? "invalid"
    : has("unchecked") || (isStrict && has("warning"))
      ? "unchecked"
      : "valid";
  const summary = { verdict: VERDICTS[outcome], mode, declaredOnly };
  const { stdout, stderr } = process;
  // It is set at once for the sake of a run that a closed pipe cuts short.
  process.exitCode = EXIT_CODES[outcome];

  if (output === "json") stdout.write(jsonOf(summary, findings));
  else if (output === "sarif") stdout.write(sarifOf(summary, findings, outcome));
  else {
    const isText = output === "text";
    for (const finding of findings) {
      const stream = isText && finding.kind === "unchecked" ? stderr : stdout;
      const context = { isFirst: false, hasColour: hasColour(stream) };
      stream.write(STYLES[isText ? "text" : "github"].finding(finding, context));
    }
    const paint = painter(isText && hasColour(stdout));
    if (!isQuiet)
      stdout.write(`${paint(outcome === "valid" ? "green" : "red", sentenceOf(summary, findings))}\n`);
  }
  return EXIT_CODES[outcome];
}
