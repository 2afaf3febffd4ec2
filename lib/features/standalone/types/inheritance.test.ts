import fc from "fast-check";
import { compile } from "jsonverdict";
import { toTypes } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { project } from "../../../../cli/fixtures/command.ts";
import { typeCheck } from "../../../../test-suite/type-check.ts";

const to = (key) => ({ $ref: `#/$defs/${key}` });
/** Requires one member, a number. */
const having = (name) => ({ type: "object", properties: { [name]: { type: "number" } }, required: [name] });
const child = (parent, name) => ({ allOf: [to(parent), having(name)] });
const listing = (...keys) => ({ oneOf: keys.map(to) });
const when = (kind, key) => ({ if: { properties: { kind: { const: kind } } }, then: to(key) });

const Pay = { ...having("amount"), ...listing("Card", "Cash") };
const [Card, Cash] = [child("Pay", "card"), child("Pay", "cash")];
const [Visa, Debit] = [child("Card", "visa"), child("Card", "debit")];
const FAMILY = { Pay, Card, Cash };

/** For each type, the members of its smallest values. No member can be left out, or be of another type. */
const MEMBERS = { Pay: ["amount card", "amount cash"], Card: ["amount card"], Cash: ["amount cash"] };
const CARDS = ["amount card visa", "amount card debit"];
const LEVELS = { ...MEMBERS, Pay: [...CARDS, "amount cash"], Card: CARDS, Visa: [CARDS[0]] };

const families: [string, object, Record<string, string[]>][] = [
  ["oneOf", FAMILY, MEMBERS],
  ["anyOf", { ...FAMILY, Pay: { ...having("amount"), anyOf: Pay.oneOf } }, MEMBERS],
  ["a parent with no type", { ...FAMILY, Pay: { ...Pay, type: undefined } }, MEMBERS],
  ["$ref with siblings", { ...FAMILY, Card: { ...to("Pay"), ...having("card") } }, MEMBERS],
  [
    "a list inside allOf",
    { ...FAMILY, Pay: { allOf: [having("amount"), listing("Card", "Cash")] } },
    MEMBERS,
  ],
  [
    "a list with a name of its own",
    { ...FAMILY, Pay: child("Either", "amount"), Either: listing("Card", "Cash") },
    MEMBERS,
  ],
  [
    "a list of lists and aliases",
    {
      ...FAMILY,
      Pay: { ...Pay, ...listing("Plastic", "Coins") },
      Plastic: listing("Card"),
      Coins: to("Cash"),
    },
    MEMBERS,
  ],
  ["children that are written in the list", { Pay: { ...Pay, oneOf: [Card, Cash] } }, { Pay: MEMBERS.Pay }],
  [
    "branches that add to a child",
    { ...FAMILY, Pay: { ...Pay, oneOf: [child("Card", "pin"), to("Cash")] } },
    { ...MEMBERS, Pay: ["amount card pin", "amount cash"] },
  ],
  [
    "if, then and else",
    {
      ...FAMILY,
      Pay: { ...having("amount"), if: { required: ["card"] }, then: to("Card"), else: to("Cash") },
    },
    MEMBERS,
  ],
  [
    "a parent with another union",
    { ...FAMILY, Pay: { ...Pay, anyOf: [having("a"), having("b")] } },
    { Card: ["amount card a", "amount card b"] },
  ],
  [
    "a parent that extends a plain schema",
    { ...FAMILY, Pay: { ...listing("Card", "Cash"), ...to("Sum") }, Sum: having("amount") },
    MEMBERS,
  ],
  [
    "a list at each level",
    { ...FAMILY, Card: { ...Card, ...listing("Visa", "Debit") }, Visa, Debit },
    LEVELS,
  ],
  [
    "a list of grandchildren",
    { ...FAMILY, Pay: { ...Pay, ...listing("Visa", "Debit", "Cash") }, Visa, Debit },
    { Pay: LEVELS.Pay, Visa: LEVELS.Visa, Card: [...CARDS, "amount card cash"] },
  ],
  [
    "two parents",
    {
      ...FAMILY,
      Card: { allOf: [to("Pay"), to("Thing"), having("card")] },
      Thing: { ...having("id"), ...listing("Card") },
    },
    { Card: ["amount id card"], Thing: ["amount id card"], Pay: ["amount id card", "amount cash"] },
  ],
  ["schemas that extend each other", { A: child("B", "a"), B: child("A", "b") }, { A: ["a b"], B: ["a b"] }],
];

const objectOf = (names) => Object.fromEntries(names.map((name) => [name, 1]));

function samplesOf(smallest: string[]) {
  const lists = smallest.map((names) => names.split(" "));
  const invalid = lists.flatMap((names) =>
    names.flatMap((name) => [
      objectOf(names.filter((other) => other !== name)),
      { ...objectOf(names), [name]: "" },
    ]),
  );
  return { valid: lists.map(objectOf), invalid };
}

const caseOf = (types, { valid, invalid }) => ({ types, samples: [...valid, ...invalid] });

function expectVerdicts({ faults, refusals }, { valid, invalid }) {
  expect(faults).toEqual([]);
  expect([...valid, ...invalid].filter((_, index) => refusals[index] === undefined)).toEqual(valid);
}

/** Makes `Instance` another of the types. */
const about = (name, types) => `${types.replaceAll("Instance", "Root")}export type Instance = ${name};`;
const json = (value) => JSON.stringify(value);

describe("children have their parent's members", () => {
  const cases = families.flatMap(([family, $defs, members]) =>
    Object.entries(members).map(([name, smallest]) => {
      const keys = Object.keys($defs);
      const schemas = [
        json({ ...to(name), $defs }),
        json({ ...$defs[name], $defs }).replaceAll(`/$defs/${name}"`, '"'),
      ];
      // Each schema has its turn at being read first, and last.
      const unions = keys.flatMap((key) => [new Set([key, ...keys]), [...new Set([key, ...keys])].reverse()]);
      const modules = [
        ...schemas.map((schema) => toTypes(compile(JSON.parse(schema)))),
        ...unions.map((order) =>
          about(name, toTypes(compile(JSON.parse(json({ ...listing(...order), $defs }))))),
        ),
      ];
      return { title: `${family}: ${name}`, modules: [...new Set(modules)], samples: samplesOf(smallest) };
    }),
  );
  let verdicts;
  const check = () =>
    typeCheck(cases.flatMap(({ modules, samples }) => modules.map((types) => caseOf(types, samples))));

  test.each(cases.map(({ title }, index) => [title, index]))("with %s", (_, index) => {
    const start = cases.slice(0, index).flatMap(({ modules }) => modules).length;
    const { modules, samples } = cases[index];
    expect.assertions(2 * modules.length);
    for (const each of (verdicts ??= check()).slice(start, start + modules.length))
      expectVerdicts(each, samples);
  });
});

const tagged = (kind) => ({ allOf: [to("Pay"), having(kind), { properties: { kind: { const: kind } } }] });
const TAGGED = {
  type: "object",
  properties: { amount: { type: "number" }, kind: { enum: ["card", "cash"] } },
  required: ["amount", "kind"],
};
const NARROWING = `export const read = (pay: Pay): number => (pay.kind === "card" ? pay.card : pay.cash);
  export const sum = (card: Card, cash: Cash): number => card.amount + cash.amount;
  export const widened = (card: Card): Pay => card;`;
const TAGGED_CARDS = {
  valid: [{ kind: "card", amount: 1, card: 1 }],
  invalid: [
    { kind: "card", card: 1 },
    { kind: "cash", amount: 1, card: 1 },
    { amount: 1, card: 1 },
  ],
};

test("the command's types narrow by the tag, for definitions and for OpenAPI's components", async () => {
  const children = { Card: tagged("card"), Cash: tagged("cash") };
  const schemas = {
    Pay: { ...TAGGED, ...listing("Card", "Cash"), discriminator: { propertyName: "kind" } },
    ...children,
  };
  const api = (openapi) =>
    json({ openapi, info: { title: "", version: "" }, paths: {}, components: { schemas } })
      .replaceAll("$defs", "components/schemas")
      .replace(/"const":("\w+")/g, '"enum":[$1]');
  const files = {
    "3.0.json": api("3.0.3"),
    "3.1.json": api("3.1.0"),
    "defs.json": { $defs: schemas },
    "if.json": {
      $defs: { Pay: { ...TAGGED, allOf: [when("card", "Card"), when("cash", "Cash")] }, ...children },
    },
  };
  const { run } = project(files);
  const runs = await Promise.all(Object.keys(files).map((name) => run(`types ${name}`)));
  expect(runs.map(({ stderr }) => stderr)).toEqual(["", "", "", ""]);
  for (const each of typeCheck(
    runs.map(({ stdout }) => caseOf(about("Card", stdout) + NARROWING, TAGGED_CARDS)),
  ))
    expectVerdicts(each, TAGGED_CARDS);
});

test("a base is written once, however many parts and children it has", () => {
  const keys = Array.from({ length: 2000 }, (_, index) => `c${index}`);
  const $defs = {
    Pay: { allOf: keys.map((key) => having(`${key}p`)), ...listing(...keys) },
    ...Object.fromEntries(keys.map((key) => [key, child("Pay", key)])),
  };
  const types = toTypes(compile({ ...to("Pay"), $defs }));
  expect(types.match(/^export type C\d+ = PayBase & \{ c\d+: number \};$/gm)).toHaveLength(2000);
  expect(types.match(/c7p: number/g)).toHaveLength(2);
});

test("any tangle of references has types that compile, and admit what passes if the cycles do", () => {
  const KEYS = ["a", "b", "c", "d"];
  const links = fc.subarray(KEYS, { maxLength: 2 });
  const definition = fc.record({ all: links, any: links, hasMember: fc.boolean() });
  const objects = KEYS.reduce((all, key) => all.flatMap((each) => [each, { ...each, [key]: 1 }]), [{}]);
  const cases = fc
    .sample(fc.record(Object.fromEntries(KEYS.map((key) => [key, definition]))), 200)
    .map((graph) => {
      const passes = (object, key, path = []) => {
        const { all, any, hasMember } = graph[key];
        const holds = (next) => path.includes(next) || passes(object, next, [...path, next]);
        return (!hasMember || key in object) && all.every(holds) && (any.length === 0 || any.some(holds));
      };
      const schemaOf = (key, { all, any, hasMember }) => ({
        ...(hasMember && having(key)),
        ...(all.length > 0 && { allOf: all.map(to) }),
        ...(any.length > 0 && { anyOf: any.map(to) }),
      });
      const $defs = Object.fromEntries(KEYS.map((key) => [key, schemaOf(key, graph[key])]));
      return {
        types: toTypes(compile({ ...to("a"), $defs })),
        samples: objects.filter((each) => passes(each, "a")),
      };
    });
  const wrong = typeCheck(cases).flatMap(({ faults, refusals }, index) =>
    [...faults, ...refusals].flatMap((message) => (message ? `${message}\n${cases[index].types}` : [])),
  );
  expect(wrong).toEqual([]);
});
