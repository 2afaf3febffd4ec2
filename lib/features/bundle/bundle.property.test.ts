import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { bundle } from "jsonverdict/bundle";
import { expect, test } from "vitest";
import { DRAFTS } from "../../../test-suite/official.ts";

const numRuns = 200 * Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const PATHS = ["a/one", "a/two", "b/three", "four"];
const FRAGMENTS = ["", "#/definitions/x", "#/properties/p", "#x", "#/definitions/inner/properties/p"];

const reference = fc.record({
  to: fc.nat(PATHS.length - 1),
  by: fc.constantFrom("location", "identifier"),
  isRelative: fc.boolean(),
  fragment: fc.constantFrom(...FRAGMENTS),
});
const plan = fc.record({
  draft: fc.constantFrom(...Object.keys(DRAFTS)),
  identifier: fc.constantFrom(undefined, undefined, "own", "own", "elsewhere", "shared"),
  hasRootReference: fc.boolean(),
  references: fc.array(reference, { minLength: 3, maxLength: 3 }),
});

function documentsOf(plans, base) {
  const locationOf = (index) => base + PATHS[index];
  const identifierOf = (index) =>
    ({ elsewhere: `https://example.org/${PATHS[index]}`, shared: "https://example.org/a/shared" })[
      plans[index].identifier
    ] ?? locationOf(index);

  return plans.map(({ draft, identifier, hasRootReference, references }, index) => {
    const id = draft === "draft4" ? "id" : "$id";
    const [first, second, third] = references.map(({ to, by, isRelative, fragment }) => {
      const isLocal = identifierOf(index) === locationOf(index);
      const uri = by === "location" ? locationOf(to) : identifierOf(to);
      const up = PATHS[index].includes("/") ? "../" : "";
      return { $ref: (isRelative && isLocal && uri === locationOf(to) ? up + PATHS[to] : uri) + fragment };
    });
    // Each schema rejects a number of its own, so a verdict tells which one a reference led to.
    const marked = (mark, p) => ({ not: { enum: [index * 4 + mark] }, properties: { p } });
    const anchor = draft.startsWith("draft20") ? { $anchor: "x" } : { [id]: "#x" };
    return {
      $schema: DRAFTS[draft],
      ...(identifier && {
        [id]: identifier === "own" ? PATHS[index].split("/").at(-1) : identifierOf(index),
      }),
      ...(hasRootReference && { $ref: "#/definitions/x" }),
      ...marked(0, marked(1, first)),
      definitions: {
        x: { ...anchor, ...marked(2, second) },
        inner: {
          [id]: `inner-${index}`,
          properties: { p: marked(3, { $ref: "#/definitions/y" }) },
          definitions: { y: third.$ref.includes(":") ? third : {} },
        },
      },
    };
  });
}

const nested = (depth, value) => (depth === 0 ? value : { p: nested(depth - 1, value) });
const INSTANCES = Array.from({ length: 16 * 7 }, (_, count) => nested(count >> 4, count % 16));

test("a bundle gives the verdicts of its documents, or is refused over an identifier that two of them claim", async () => {
  let bundles = 0;
  const property = fc.asyncProperty(
    fc.array(plan, { minLength: PATHS.length, maxLength: PATHS.length }),
    fc.constantFrom("https://example.com/", "file:///srv/schemas/", "/"),
    fc.constantFrom(...FRAGMENTS),
    async (plans, base, fragment) => {
      const registry = createRegistry({ retrieve: false, validateSchemas: false });
      const documents = documentsOf(plans, base);
      documents.forEach((document, index) => registry.registerSchema(document, base + PATHS[index]));
      const entry = base + PATHS[0] + fragment;
      // A rooted path means another thing under each identifier.
      fc.pre(registry.getUnresolvedReferences().length === 0);
      const original = registry.compile(entry);

      let bundled;
      try {
        bundled = await bundle(entry, { registry });
      } catch (error) {
        expect(error.message).toMatch(/different schemas go by/);
        expect(plans.filter(({ identifier }) => identifier === "shared").length).toBeGreaterThan(1);
        return;
      }
      bundles++;
      const alone = createRegistry({ retrieve: false }).compile(bundled);
      expect(INSTANCES.map((instance) => alone.is(instance))).toEqual(
        INSTANCES.map((instance) => original.is(instance)),
      );
    },
  );
  await fc.assert(property, { numRuns, seed });
  expect(bundles).toBeGreaterThan(numRuns * 0.8);
});
