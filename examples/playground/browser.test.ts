// The package itself in a real browser, under the playground's policy.

import { buildSync } from "esbuild";
import { compile } from "jsonverdict";
import { toModule } from "jsonverdict/standalone";
import { expect, test } from "vitest";
import { buildSite, policyOf } from "./site.ts";
import { withBrowser } from "./with-browser.ts";

const policy = policyOf(await buildSite());

const [library] = buildSync({
  stdin: { contents: 'export * from "jsonverdict";', resolveDir: "." },
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;

withBrowser("the package in a browser", (open) => {
  /** Runs a script as the page's own, since the policy does not bind what a debugger evaluates. */
  async function run(rules, body, files = {}) {
    const script = `
      import * as library from "/library.js";
      const violations = [];
      addEventListener("securitypolicyviolation", ({ blockedURI }) => violations.push(blockedURI));
      async function main() { ${body} }
      const result = await main().catch(({ name, message }) => ({ name, message }));
      // Violations are reported in order, so all are in once a last one of our own is.
      await new Promise((resolve) => {
        addEventListener("securitypolicyviolation", ({ blockedURI }) => blockedURI === "inline" && resolve());
        document.body.setAttribute("style", "color: red");
      });
      document.body.innerText = JSON.stringify({ result, violations: violations.slice(0, -1) });
      document.body.id = "done";`;
    const site = new Map([
      ["app/index.html", '<!doctype html><script type="module" src="/scripts/main.js"></script>'],
      ["scripts/main.js", script],
      ["library.js", library.text],
      ...Object.entries(files),
    ]);
    const { page } = await open(site, rules, { path: "app/" });
    return JSON.parse(await page.locator("#done").textContent());
  }

  const heat = (engine) => `
    const { compile } = library.createRegistry({ engine: "${engine}" });
    return ["string", "boolean"].map((type) => {
      const validator = compile({ type });
      let accepted = 0;
      for (let call = 0; call < 10000; call++) if (validator.is([0, "", true, null][call % 4])) accepted++;
      return [validator.engine, accepted];
    });`;
  const both = (engine) => [
    [engine, 2500],
    [engine, 2500],
  ];

  test('hot "auto" validators stay in the interpreter, after one refusal between them', async () => {
    expect(await run(policy, heat("auto"))).toEqual({ result: both("interpreter"), violations: ["eval"] });
  });

  test("they generate code where the policy allows it", async () => {
    const lenient = policy.replace("script-src", "script-src 'unsafe-eval'");
    expect(await run(lenient, heat("auto"))).toEqual({ result: both("generated"), violations: [] });
  });

  test("they stay in the interpreter under Trusted Types", async () => {
    const typed = `${policy.replace("script-src", "script-src 'unsafe-eval'")}; require-trusted-types-for 'script'`;
    expect((await run(typed, heat("auto"))).result).toEqual(both("interpreter"));
  });

  test('"interpreter" causes no violation, and "generated" says why it cannot work', async () => {
    expect(await run(policy, heat("interpreter"))).toEqual({ result: both("interpreter"), violations: [] });
    expect((await run(policy, heat("generated"))).result).toEqual({
      name: "EvalError",
      message: expect.stringContaining("Code generation is forbidden"),
    });
  });

  test("a standalone module runs as it is, with no violation", async () => {
    const validator = compile({ items: { type: "string", minLength: 2 }, uniqueItems: true });
    const body = `
      const { is, validate } = await import("/tags.js");
      return [is(["ab", "cd"]), is(["ab", "ab"]), validate(["a"], "BASIC")];`;
    expect(await run(policy, body, { "tags.js": toModule(validator, { output: true }) })).toEqual({
      result: [true, false, validator(["a"], "BASIC")],
      violations: [],
    });
  });

  const retrieve =
    'return [await library.validate("./schema.json", [1]), await library.validate("./schema.json", [""])];';
  const SCHEMAS = {
    "app/schema.json": '{ "items": { "$ref": "parts/item.json" } }',
    "app/parts/item.json": '{ "type": "number" }',
    "scripts/schema.json": "false",
    "schema.json": "false",
  };

  test("a path is retrieved relative to the page, and its references relative to it", async () => {
    expect(await run(`${policy}; connect-src 'self'`, retrieve, SCHEMAS)).toEqual({
      result: [{ valid: true }, { valid: false }],
      violations: [],
    });
  });

  test("retrieval that the policy forbids is a RetrievalError", async () => {
    expect((await run(policy, retrieve, SCHEMAS)).result).toEqual({
      name: "RetrievalError",
      message: expect.stringContaining("/app/schema.json"),
    });
  });
});
