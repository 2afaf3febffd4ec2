import type { Reporter } from "vitest/node";

/**
 * A test that cannot run skips with a note on how to get what it lacks. This ends the run with each note, once, and
 * the files that skipped tests for it.
 */
export const announceSkipped: Reporter = {
  onTestRunEnd(modules) {
    const filesByNote = new Map<string, Set<string>>();
    for (const { children, relativeModuleId } of modules) {
      for (const test of children.allTests("skipped")) {
        const result = test.result();
        if (result.state === "skipped" && result.note !== undefined)
          filesByNote.set(result.note, (filesByNote.get(result.note) ?? new Set()).add(relativeModuleId));
      }
    }
    for (const [note, files] of [...filesByNote].sort(([a], [b]) => a.localeCompare(b)))
      console.log([`SKIPPED: ${note}`, ...[...files].sort()].join("\n  "));
  },
};
