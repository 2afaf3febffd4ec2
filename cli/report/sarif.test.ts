import { describe, expect, test } from "vitest";
import { project, serve } from "../fixtures/command.ts";

const { origin } = await serve({ "/bad": { type: 1 }, "/leads": { $ref: "gone" } });
const text = { text: expect.stringMatching(/\S/) };
const number = expect.any(Number);

/** The results and notifications of a log, which must have what GitHub's documentation requires. */
async function logOf(files, args) {
  const { stdout } = await project(files).run(`${args} --output sarif`);
  const [{ tool, results, invocations }] = JSON.parse(stdout).runs;
  for (const rule of tool.driver.rules)
    expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text });
  return {
    results: results.map(({ message, locations: [{ physicalLocation }] }) => {
      const { artifactLocation, region } = physicalLocation;
      expect(artifactLocation.uri).toMatch(/^[^:]+$/);
      expect(region).toEqual({ startLine: number, startColumn: number, endLine: number, endColumn: number });
      return `${artifactLocation.uri}:${region.startLine} ${message.text.replaceAll(origin, "")}`;
    }),
    notifications: invocations[0].toolExecutionNotifications.map(({ message }) => message.text),
  };
}

describe.concurrent("in SARIF", () => {
  test("a fault of a schema on the web lies where a file names that schema", async () => {
    const { results } = await logOf(
      {
        "jsonverdict.config.json": { schemas: [{ files: ["d.json"], schema: `${origin}/mapped` }] },
        "a.json": { a: 1, $schema: `${origin}/gone` },
        "b.yaml": `# A remark\n# $schema: ${origin}/bad\na: 1`,
        "c.json": { $schema: "s.json" },
        "d.json": {},
        "s.json": { $ref: `${origin}/leads` },
      },
      "scan --no-catalog",
    );
    expect(results.filter((result) => !result.includes("Not checked"))).toEqual([
      expect.stringMatching(/^a.json:3 Cannot retrieve \/gone: .*404/),
      expect.stringMatching(/^b.yaml:2 \/bad:1:9: Bad schema/),
      expect.stringMatching(/^s.json:1 \/leads:1:9: Cannot retrieve \/gone/),
      expect.stringMatching(/^jsonverdict.config.json:7 Cannot retrieve \/mapped/),
    ]);
  });

  test("a fault of the schema of -s, or of one that a checked schema refers to, lies on a file too", async () => {
    const files = { "a.json": { $ref: `${origin}/bad` } };
    for (const args of [`validate -s ${origin}/bad a.json`, "check a.json"])
      expect((await logOf(files, args)).results).toEqual([expect.stringMatching(/^a.json:1 \/bad:1:9: /)]);
  });

  test("what no file has led to is a notification", async () => {
    const files = { "a.json": { $schema: "s.json" }, "s.json": { type: "object" } };
    for (const args of [`scan --catalog ${origin}/gone`, `check ${origin}/gone`])
      expect(await logOf(files, args)).toEqual({
        results: [],
        notifications: [expect.stringMatching(/\/gone.*404/)],
      });
  });

  test("braces are doubled, and a whole file is its first line", async () => {
    const { results } = await logOf(
      { "s.json": { pattern: "^a{2}$" }, "a.json": '"{0}"' },
      "validate -s s.json a.json gone.json",
    );
    expect(results).toEqual([
      expect.stringMatching(/a\{\{2\}\}.*"\{\{0\}\}"/),
      expect.stringMatching(/^gone.json:1 /),
    ]);
  });
});
