import { describe, expect, test } from "vitest";
import cases from "../test-suite/cases/command.json" with { type: "json" };
import { project } from "./fixtures/command.ts";

describe.concurrent("the command", () => {
  test.each(cases)("$description", async ({ files, args, exit = [0, 1, 2], says = "" }) => {
    const { status, stdout, stderr } = await project(files).run(args);
    expect(exit, stdout + stderr).toContain(status);
    expect(stdout + stderr).toMatch(new RegExp(says));
    expect(stderr).not.toContain("This is a bug");
  });
});
