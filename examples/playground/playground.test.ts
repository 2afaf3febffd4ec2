// oxlint-disable vitest/expect-expect -- the rule cannot see into expectVerdict and expectDetails

import { compile } from "jsonverdict";
import { expect, test } from "vitest";
import { buildSite, policyOf } from "./site.ts";
import { withBrowser } from "./with-browser.ts";

const site = await buildSite();
const policy = policyOf(site);

/** Waits for the page to catch up with its input. */
const expectSoon = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

function partsOf(page) {
  const schema = (number) => page.getByRole("group", { name: `Schema ${number}` });
  const parts = {
    editor: page.getByRole("textbox", { name: "Document" }),
    details: page.getByRole("group", { name: "Details" }),
    uri: (number) => schema(number).getByRole("textbox", { name: "URI" }),
    text: (number) => schema(number).getByRole("textbox", { name: "Schema" }),
    expectVerdict: (text) => expectSoon(() => page.getByRole("status").textContent()).toBe(text),
    expectDetails: (text) => expectSoon(() => parts.details.textContent()).toContain(text),
    enter: async (schema, instance) => {
      await parts.editor.fill(JSON.stringify(instance));
      await parts.text(1).fill(JSON.stringify(schema));
    },
  };
  return parts;
}

test("the page's policy allows nothing but its own files", () => {
  expect(policy).toContain("default-src 'none'");
  expect(new Set(policy.split("; ").flatMap((rule) => rule.split(" ").slice(1)))).toEqual(
    new Set(["'none'", "'self'"]),
  );
});

withBrowser("the playground", (open) => {
  async function visit(options) {
    const { page, errors } = await open(site, policy, options);
    const parts = partsOf(page);
    await parts.expectVerdict("Invalid: 4 problems");
    return { page, errors, ...parts };
  }

  test("follows typing, across drafts, and breaks no rule of its policy", async () => {
    const { page, errors, editor, expectVerdict, expectDetails } = await visit();
    await expectDetails("/items/1/priceExpected a number that is greater than 0");
    await editor.clear();
    await expectDetails("The document is empty.");
    await editor.pressSequentially('{"email":"a@b.c",\n"items":[]');
    await expectDetails("The document is not JSON: close brace expected at line 2, column 11.");
    await editor.press("}");
    await expectVerdict("Valid");

    for (const [example, verdict] of [
      ["A recursive tree", "Valid"],
      ["A tagged union", "Invalid: 3 problems"],
      ["Blank", "Valid"],
    ]) {
      await page.getByLabel("Example").selectOption(example);
      await expectVerdict(verdict);
    }
    expect(errors).toEqual([]);
  });

  test("shows each output format as the library gives it, and the branches of a union", async () => {
    const { page, details, enter, expectDetails } = await visit();
    const schema = {
      $id: "urn:example:a",
      anyOf: [{ properties: { a: { minimum: 5 } } }, { properties: { b: { minimum: 5 } } }],
    };
    await enter(schema, { a: 1, b: 2 });
    await expectSoon(() => details.locator("ol button").allTextContents()).toEqual(["/a", "/b"]);
    for (const format of ["FLAG", "BASIC", "DETAILED", "VERBOSE"]) {
      await page.getByRole("radio", { name: format }).check();
      await expectDetails(JSON.stringify(compile(schema)({ a: 1, b: 2 }, format), null, 2));
    }
  });

  test("applies each option", async () => {
    const { page, enter, expectVerdict, expectDetails } = await visit();
    await enter({ format: "email", colour: "red" }, "nobody");
    await expectVerdict("Invalid: 1 problem");
    await page.getByLabel("Assert formats").uncheck();
    await expectVerdict("Valid");
    await page.getByLabel("Strict").check();
    await expectDetails("colour");
    await page.getByLabel("Strict").uncheck();

    await enter({ type: "string", nullable: true }, null);
    await expectVerdict("Invalid: 1 problem");
    await page.getByLabel("Default dialect").selectOption("OpenAPI 3.0");
    await expectVerdict("Valid");
    for (const dialect of await page.locator("#dialect option").allTextContents()) {
      await page.getByLabel("Default dialect").selectOption(dialect);
      await enter({ enum: [dialect] }, 0);
      await expectDetails(`Expected "${dialect}"`);
    }
  });

  test("says what is wrong with a schema, and retrieves none", async () => {
    const { page, uri, text, enter, expectVerdict, expectDetails } = await visit();
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    await enter({ minimum: "1" }, 0);
    await expectVerdict("Invalid schema");
    await expectDetails("order.json#/minimum");
    await text(1).fill("{,");
    await expectDetails("order.json is not JSON");

    await uri(1).clear();
    await enter({ $ref: `${page.url()}count.json` }, "one");
    await expectVerdict("Missing schema");
    await expectDetails('Press "Add a schema"');
    await uri(2).clear();
    await text(2).fill(JSON.stringify({ $id: `${page.url()}count.json`, type: "integer" }));
    await expectVerdict("Invalid: 1 problem");
    expect(requests).toEqual([]);
  });

  test("shows markup as text wherever it appears", async () => {
    const { page, errors, uri, text, enter, expectDetails } = await visit();
    const markup = "<u>text</u>";
    const expectAsText = async (context) => {
      await expectDetails(context);
      expect(await page.locator("u").count()).toBe(0);
    };
    await enter({ additionalProperties: { const: 1 } }, { "<u>": markup });
    await expectAsText(`/<u>Expected 1, but found the string "${markup}"`);
    await page.getByRole("radio", { name: "Verbose" }).check();
    await expectAsText('"instanceLocation": "/<u>"');
    await uri(1).fill(markup);
    await text(1).fill("{");
    await expectAsText(`${markup} is not JSON`);
    expect(errors).toEqual([]);
  });

  test("works by keyboard alone", async () => {
    const { page, editor, expectVerdict, expectDetails } = await visit();
    const { keyboard } = page;
    async function tabTo(target) {
      for (let presses = 0; presses < 30; presses++) {
        await keyboard.press("Tab");
        if (await target.evaluate((element) => element.matches(":focus-visible"))) return;
      }
      throw new Error(`Tab does not reach ${target}.`);
    }

    await tabTo(page.getByRole("button", { name: "Remove" }));
    await keyboard.press("Enter");
    await expectVerdict("Missing schema");
    // The focus has moved to "Add a schema", which passes it on to the new schema's URI.
    await keyboard.press("Enter");
    await keyboard.type("item.json");
    await expectVerdict("Invalid: 2 problems");

    await tabTo(page.getByRole("button", { name: "/shipping" }));
    await keyboard.press("Enter");
    await keyboard.type('"express"');
    await expectVerdict("Invalid: 1 problem");
    expect(await editor.inputValue()).toContain('"shipping": "express",');

    await tabTo(page.getByRole("radio", { name: "Problems" }));
    await keyboard.press("ArrowRight");
    await expectDetails('"valid": false');
  });

  test("fits a narrow screen, with the verdict in sight", async () => {
    const { page, enter, expectVerdict } = await visit({ viewport: { width: 320, height: 568 } });
    await enter({ additionalProperties: false }, { ["long".repeat(100)]: 1 });
    await expectVerdict("Invalid: 1 problem");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const { y, height } = await page.getByRole("status").boundingBox();
    expect(y + height).toBeCloseTo(568, 0);
  });

  test("says when it cuts a long result short", async () => {
    const { page, enter, expectVerdict } = await visit();
    await enter({ items: { type: "string" } }, Array(1500).fill(0));
    await expectVerdict("Invalid: 1000 or more problems");
    await page.locator("[value=VERBOSE]").check();
    await expectSoon(() => page.locator(".note").allTextContents()).toEqual([
      "Only the start of this output is shown.",
    ]);
  });

  test("stops a runaway pattern, and carries on", async () => {
    const { editor, enter, expectVerdict } = await visit();
    await enter({ pattern: "^(?=a)(a+)+\\1$" }, `${"a".repeat(60)}!`);
    await expectVerdict("Stopped");
    await editor.fill('"aa"');
    await expectVerdict("Valid");
  });
});
