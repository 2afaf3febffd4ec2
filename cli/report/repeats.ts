import type { Finding } from "./finding.ts";

const MOST_SHOWN = 3;

/** The findings with only the first few of each warning or note that repeats, and at the end a count of the others. */
export function withRepeatsCounted(findings: readonly Finding[]): Finding[] {
  const repeats = new Map<string, Finding[]>();
  const shown = findings.filter((finding) => {
    const { kind, message } = finding;
    if (kind !== "warning" && kind !== "note") return true;
    const same = repeats.get(kind + message) ?? [];
    repeats.set(kind + message, same);
    return same.push(finding) <= MOST_SHOWN;
  });
  const counts = Array.from(repeats.values(), (same) => same.slice(MOST_SHOWN))
    .filter(({ length }) => length > 0)
    .map((hidden): Finding => {
      const { kind, file, message } = hidden[0]!;
      const others = new Set(hidden.map((finding) => finding.file)).size - 1;
      const where = others === 0 ? "" : `, here and in ${others} other ${others === 1 ? "file" : "files"}`;
      return { kind, file, message: `${hidden.length} more of this${where}: ${message}` };
    });
  return [...shown, ...counts];
}
