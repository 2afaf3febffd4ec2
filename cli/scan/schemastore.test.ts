import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry } from "jsonverdict";
import picomatch from "picomatch";
import { expect, test } from "vitest";
import { withOutsideSet } from "../../test-suite/with-outside-set.ts";
import { project, serve } from "../fixtures/command.ts";
import { bestMatchesOf, Catalog, outrankedBy } from "./catalog.ts";

withOutsideSet("schemastore", "SchemaStore", (folder) => {
  const textOf = (name) => readFileSync(join(folder, name), "utf8");

  test("the index of its catalog finds what trying every pattern finds", () => {
    const { schemas } = JSON.parse(textOf("catalog.json"));
    const catalog = new Catalog(schemas, "https://example.com/");
    const rules = schemas.flatMap(({ url, fileMatch }) =>
      (fileMatch ?? []).map((pattern) => ({
        url,
        pattern,
        expression: picomatch.makeRe(`**/${pattern}`, { dot: true }),
      })),
    );
    for (const { pattern } of rules.filter((rule) => rule.pattern.includes("*"))) {
      const path = `repo/${pattern.replace(/\*+|\?|!\(\w+\)/g, "x")}`;
      const expected = new Set(rules.filter(({ expression }) => expression.test(path)).map(({ url }) => url));
      expect(expected.size).toBeGreaterThan(0);
      expect(new Set(catalog.matchesOf(path).map(({ uri }) => uri)), path).toEqual(expected);
    }
  });

  test("a workflow is a workflow, whatever other entry has its name", () => {
    const { schemas } = JSON.parse(textOf("catalog.json"));
    const catalog = new Catalog(schemas, "https://example.com/");
    const names = schemas
      .flatMap(({ fileMatch }) => fileMatch ?? [])
      .map((name) => name.replace(/^\*\*\//, ""))
      .filter((name) => /^[\w.-]+\.ya?ml$/.test(name));
    expect(names.length).toBeGreaterThan(100);
    for (const name of names)
      expect(
        bestMatchesOf(`.github/workflows/${name}`, [catalog]).map((match) => match.name),
        name,
      ).toEqual(["GitHub Workflow"]);
  });

  test.each([
    ["tasks/Taskfile.yml", /task/i],
    ["tasks/docker-compose.yml", /compose/],
    ["vars/docker-compose.prod.yml", /compose/],
    ["playbooks/requirements.yml", /requirements/i],
  ])("%s goes to Ansible, and the entry for its name is kept for a note", (path, name) => {
    const catalogs = [new Catalog(JSON.parse(textOf("catalog.json")).schemas, "https://example.com/")];
    const [winner] = bestMatchesOf(path, catalogs);
    expect(winner.name).toContain("Ansible");
    expect(outrankedBy(winner, path, catalogs)).toMatchObject([{ name: expect.stringMatching(name) }]);
  });

  test("a repository's planted mistakes are found at their lines, and a second run makes no request", async () => {
    // Every address in the catalog and the schemas is moved to the loopback server, but those of the meta-schemas.
    const { origin, requests } = await serve(
      new Proxy(
        {},
        {
          get: (_, path) => {
            const name = path.split("/").at(-1);
            const file = [name, `popular/${name}`, `schemas/json/${name}`].find((at) =>
              existsSync(join(folder, at)),
            );
            return (
              file &&
              ((response) =>
                response
                  .writeHead(200, { "cache-control": "max-age=600" })
                  .end(textOf(file).replace(/"https?:\/\/(?!json-schema\.org)/g, `"${origin}/`)))
            );
          },
        },
      ),
    );
    const workflow = (step) =>
      `on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n      - ${step}\n`;
    const { run, report } = project({
      ".git/HEAD": "",
      ".gitignore": "target/",
      ".github/workflows/ci.yml": workflow("run: npm test"),
      ".github/workflows/release.yaml": workflow("run: npm publish\n        timeout-minutes: [5]"),
      ".github/dependabot.yml":
        "version: 2\nupdates:\n  - package-ecosystem: npm\n    directory: /\n    schedule:\n      interval: weakly\n",
      ".pre-commit-config.yaml": "repos:\n  - repo: meta\n    hooks:\n      - id: identity\nfail_fast: 1\n",
      "Cargo.toml": '[package]\nname = "kiln"\nversion = "1.0.0"\nedition = 2021\n',
      "rustfmt.toml": "max_width = 100\n",
      "chart/Chart.yaml": "apiVersion: v2\nname: kiln\nversion: 1.0.0\ntype: aplication\n",
      "chart/templates/service.yaml": "{{- if .Values.on }}\nkind: Service\n{{- end }}\n",
      "web/tsconfig.json": '{\n  // note\n  "compilerOptions": { "strict": "yes" },\n}\n',
      "web/manifest.json": { name: 1 },
      "target/Cargo.toml": "package = 1",
      "src/main.rs": "fn main() {}",
    });
    const command = `scan --catalog ${origin}/catalog.json`;
    const first = await report(command);
    expect(first.places).toEqual([
      ".github/dependabot.yml:6:17",
      ".github/workflows/release.yaml:7:26",
      ".pre-commit-config.yaml:5:12",
      "Cargo.toml:4:11",
      "chart/Chart.yaml:4:7",
      "web/manifest.json",
      "web/tsconfig.json:3:34",
    ]);
    expect(first.summary).toEqual({
      files: 10,
      valid: 2,
      invalid: 6,
      unchecked: 0,
      warnings: 0,
      noSchema: 2,
    });
    expect(new Set(requests.map(({ path }) => path)).size).toBe(requests.length);

    requests.length = 0;
    const second = await run(`${command} --output sarif`);
    expect({ status: second.status, requests }).toEqual({ status: 1, requests: [] });
    expect(JSON.parse(second.stdout).runs[0].results).toHaveLength(first.places.length);
  });

  test("--output sarif is valid by SARIF's schema, with and without results", async () => {
    const sarif = createRegistry({ assertFormats: true }).compile(
      JSON.parse(textOf("schemas/json/sarif-2.1.0.json")),
    );
    const { run, folder: root } = project({
      "x/s.json": { required: ["a"] },
      "x/a é#.json": "\n {}",
      "x/b.json": { a: 1 },
    });
    const options = { cwd: "x", env: { GITHUB_WORKSPACE: root }, input: "{" };
    const logs = await Promise.all(
      ["b.json", "a* gone.json -"].map(async (names) =>
        JSON.parse((await run(`validate -s s.json --quiet --output sarif ${names}`, options)).stdout),
      ),
    );
    const { origin } = await serve({});
    logs.push(JSON.parse((await run(`scan --catalog ${origin}/gone --output sarif`)).stdout));
    for (const log of logs) expect(sarif(log, "BASIC")).toMatchObject({ valid: true });
    expect(logs.map(({ runs }) => runs[0].results.length)).toEqual([0, 3, 0]);
    expect(logs[1].runs[0].results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "x/a%20%C3%A9%23.json" },
      region: { startLine: 2, startColumn: 2, endLine: 2, endColumn: 4 },
    });
  });
});
