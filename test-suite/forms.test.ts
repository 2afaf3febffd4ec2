// One sign-up form, driven through the real React Hook Form and the real core of TanStack Form.

import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { FieldApi, FormApi } from "@tanstack/form-core";
import "jsonverdict/formats-lite";
import { standardSchema } from "jsonverdict/standard-schema";
import { createFormControl, get } from "react-hook-form";
import { describe, expect, test } from "vitest";
import { registryWith } from "./every-way.ts";
import { ENGINES } from "./official.ts";

const text = { type: "string", minLength: 1 };
const signUp = {
  type: "object",
  required: ["email", "password", "confirmation", "starts", "ends", "guests", "delivery"],
  properties: {
    email: { type: "string", format: "email" },
    password: { type: "string", minLength: 8 },
    confirmation: { const: { $data: "1/password" } },
    starts: { type: "string", format: "date" },
    ends: { type: "string", format: "date", after: "starts" },
    guests: { type: "integer", minimum: 1, errorMessage: { minimum: "Bring somebody." } },
    website: { type: "string", format: "uri" },
    delivery: {
      type: "object",
      oneOf: [
        {
          required: ["by", "street", "floor"],
          properties: { by: { const: "post" }, street: text, floor: { type: "integer" } },
        },
        { required: ["by", "shop"], properties: { by: { const: "pickup" }, shop: text } },
      ],
      unevaluatedProperties: false,
    },
  },
};

const isDate = (value) => /^\d{4}-\d\d-\d\d$/.test(value);

function schemaIn(engine) {
  const registry = registryWith({ engine, $data: true, assertFormats: true });
  registry.addKeyword("after", {
    type: "string",
    contextual: true,
    validate: (day, other, { parent }) => !isDate(parent[other]) || day > parent[other],
    error: () => "Must be after the start.",
  });
  const options = { coerce: "strings", blankAsMissing: true, removeAdditional: true };
  return standardSchema(registry.compile(signUp), options);
}

const FILLED = {
  email: "ada@example.com",
  password: "correct horse",
  confirmation: "correct horse",
  starts: "2031-05-01",
  ends: "2031-05-03",
  guests: "2",
  website: "",
  "delivery.by": "post",
  "delivery.street": "High Street",
  "delivery.floor": "3",
  "delivery.shop": "",
};
const NAMES = Object.keys(FILLED);

const SUBMITTED = {
  email: "ada@example.com",
  password: "correct horse",
  confirmation: "correct horse",
  starts: "2031-05-01",
  ends: "2031-05-03",
  guests: 2,
  delivery: { by: "post", street: "High Street", floor: 3 },
};

const marked = (messageOf) =>
  Object.fromEntries(
    ["delivery", ...NAMES].flatMap((name) => (messageOf(name) ? [[name, messageOf(name)]] : [])),
  );

async function inHookForm(schema, typed) {
  const form = createFormControl({ resolver: standardSchemaResolver(schema), criteriaMode: "all" });
  for (const name of NAMES) {
    form.register(name);
    form.setValue(name, typed[name]);
  }
  let outcome;
  await form.handleSubmit(
    (value) => (outcome = { value }),
    (errors) => {
      expect(errors.root).toBeUndefined();
      outcome = { marks: marked((name) => Object.values(get(errors, name)?.types ?? {}).join(" | ")) };
    },
  )();
  return outcome;
}

async function inTanStackForm(schema, typed) {
  let value;
  const form = new FormApi({
    defaultValues: { delivery: {} },
    validators: { onSubmit: schema },
    // TanStack Form hands over what was typed, not what the schema made of it.
    onSubmit: (submitted) => (value = schema["~standard"].validate(submitted.value).value),
  });
  form.mount();
  const fields = Object.fromEntries(
    ["delivery", ...NAMES].map((name) => [name, new FieldApi({ form, name })]),
  );
  for (const field of Object.values(fields)) field.mount();
  for (const name of NAMES) fields[name].handleChange(typed[name]);
  await form.handleSubmit();
  if (value) return { value };
  expect(form.state.errorMap.onSubmit[""]).toBeUndefined();
  return {
    marks: marked((name) => fields[name].state.meta.errors.map(({ message }) => message).join(" | ")),
  };
}

const missing = (name) => `Missing the required property "${name}".`;

const MISTAKES = [
  [{ email: "ada" }, { email: "Expected a valid email." }],
  [{ email: "" }, { email: missing("email") }],
  [{ password: "short", confirmation: "short" }, { password: "Expected a string of at least 8 characters." }],
  [{ confirmation: "correct house" }, { confirmation: 'Must be the same as "password".' }],
  [{ confirmation: "" }, { confirmation: missing("confirmation") }],
  [{ starts: "May" }, { starts: "Expected a valid date." }],
  [{ starts: "" }, { starts: missing("starts") }],
  [{ ends: "2031-04-30" }, { ends: "Must be after the start." }],
  [{ guests: "two" }, { guests: "Expected an integer, but found a string." }],
  [{ guests: "0" }, { guests: "Bring somebody." }],
  [{ guests: NaN }, { guests: missing("guests") }],
  [{ website: "not a link" }, { website: "Expected a valid uri." }],
  [{ "delivery.street": "" }, { "delivery.street": missing("street") }],
  [{ "delivery.floor": "top" }, { "delivery.floor": "Expected an integer, but found a string." }],
  [{ "delivery.by": "pickup" }, { "delivery.shop": missing("shop") }],
  [{ "delivery.by": "drone" }, { "delivery.by": 'Expected "post" or "pickup".' }],
  [
    { "delivery.by": "" },
    { "delivery.by": 'Missing the required property "by", which must be "post" or "pickup".' },
  ],
];

describe.each([
  ["React Hook Form", inHookForm],
  ["TanStack Form", inTanStackForm],
])("%s", (_, submit) => {
  describe.each(ENGINES)("with the engine %s", (engine) => {
    const schema = schemaIn(engine);

    test("a form that is filled in gives numbers, and nothing for its empty fields", async () => {
      expect(await submit(schema, FILLED)).toEqual({ value: SUBMITTED });
    });

    test("what was typed for the other way of delivery is dropped", async () => {
      const { value } = await submit(schema, {
        ...FILLED,
        "delivery.by": "pickup",
        "delivery.shop": "Docks",
      });
      expect(value.delivery).toEqual({ by: "pickup", shop: "Docks" });
    });

    test.each(MISTAKES)("%j marks only its own field", async (typed, marks) => {
      expect(await submit(schema, { ...FILLED, ...typed })).toEqual({ marks });
    });

    test("any two mistakes in different fields mark just those two", async () => {
      const topicOf = (typed) =>
        Object.keys(typed)[0]
          .replace(/\..*/, "")
          .replace("confirmation", "password")
          .replace("ends", "starts");
      for (const [one, itsMarks] of MISTAKES)
        for (const [other, otherMarks] of MISTAKES.filter(([each]) => topicOf(each) < topicOf(one)))
          expect(await submit(schema, { ...FILLED, ...one, ...other })).toEqual({
            marks: { ...itsMarks, ...otherMarks },
          });
    });

    test("an empty form marks each field that it needs", async () => {
      const { marks } = await submit(schema, Object.fromEntries(NAMES.map((name) => [name, ""])));
      expect(Object.keys(marks)).toEqual([...signUp.required.slice(0, -1), "delivery.by"]);
    });
  });
});
