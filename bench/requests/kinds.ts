import { parse } from "node:querystring";
import type { JsonObject } from "../datasets/dataset.ts";

/** One part of a request, and what a handler must be given for it. */
export interface Kind {
  readonly title: string;
  readonly part: "body" | "querystring" | "params";
  readonly schema: JsonObject;
  /** As it travels: JSON, a query string or a segment of the path. */
  readonly text: string;
  readonly expected: JsonObject;
}

const closed = (properties: JsonObject, required: string[]): JsonObject => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

const PROFILE = closed(
  {
    name: { type: "string", minLength: 1, maxLength: 100 },
    age: { type: "integer", minimum: 0, maximum: 150 },
    role: { type: "string", enum: ["admin", "editor", "viewer"] },
    active: { type: "boolean" },
    tags: { type: "array", items: { type: "string" }, maxItems: 10 },
    address: closed({ city: { type: "string" }, zip: { type: "string", minLength: 5 } }, ["city"]),
  },
  ["name", "age", "role"],
);

const profile = {
  name: "Ada Lovelace",
  age: 36,
  role: "editor",
  active: true,
  tags: ["new", "trial"],
  address: { city: "Leeds", zip: "LS1 4AP" },
};

const ORDER = closed(
  {
    id: { type: "string", format: "uuid" },
    email: { type: "string", format: "email" },
    placedAt: { type: "string", format: "date-time" },
    callback: { type: "string", format: "uri" },
    currency: { type: "string", enum: ["EUR", "USD"], default: "EUR" },
    express: { type: "boolean", default: false },
    notes: { type: "array", items: { type: "string" }, default: [] },
    lines: {
      type: "array",
      minItems: 1,
      items: closed(
        {
          sku: { type: "string", minLength: 3, maxLength: 20 },
          price: { type: "number", minimum: 0 },
          quantity: { type: "integer", minimum: 1, default: 1 },
        },
        ["sku", "price"],
      ),
    },
  },
  ["id", "email", "placedAt", "lines"],
);

function order(title: string, length: number): Kind {
  const lines = Array.from({ length }, (_, index) => ({
    sku: `SKU-${index}`,
    price: index + 0.5,
    ...(index % 2 === 1 && { quantity: 3 }),
  }));
  const sent = {
    id: "3f2b8c1e-7d4a-4e6b-9a55-0c1d2e3f4a5b",
    email: "ada@example.com",
    placedAt: "2024-05-01T12:30:00Z",
    callback: "https://example.com/hooks/orders?source=shop",
    lines,
  };
  const filled = {
    currency: "EUR",
    express: false,
    notes: [],
    lines: lines.map((line) => ({ quantity: 1, ...line })),
  };
  return { title, part: "body", schema: ORDER, text: JSON.stringify(sent), expected: { ...sent, ...filled } };
}

export const KINDS: readonly Kind[] = [
  {
    title: "Valid body, nothing to change",
    part: "body",
    schema: PROFILE,
    text: JSON.stringify(profile),
    expected: profile,
  },
  order("Body with defaults and four formats", 2),
  order("The same with a list of 50", 50),
  {
    title: "One stray member to drop",
    part: "body",
    schema: PROFILE,
    text: JSON.stringify({ ...profile, stray: 1 }),
    expected: profile,
  },
  {
    title: "Query string to coerce, from `node:querystring`",
    part: "querystring",
    schema: {
      type: "object",
      properties: {
        q: { type: "string", maxLength: 100 },
        page: { type: "integer", minimum: 1, default: 1 },
        size: { type: "integer", minimum: 1, maximum: 100, default: 20 },
        archived: { type: "boolean", default: false },
        sort: { type: "string", enum: ["name", "date"], default: "name" },
      },
    },
    text: "q=lamp&page=2&size=50&archived=true",
    expected: { q: "lamp", page: 2, size: 50, archived: true, sort: "name" },
  },
  {
    title: "One integer path parameter",
    part: "params",
    schema: { type: "object", properties: { id: { type: "integer", minimum: 1 } }, required: ["id"] },
    text: "4711",
    expected: { id: 4711 },
  },
];

/** A new value each time, since Ajv changes the one that it is given. A router cuts a parameter out of the path. */
export function inputOf({ part, text }: Kind): unknown {
  if (part === "body") return JSON.parse(text);
  return part === "querystring" ? parse(text) : { id: `/users/${text}`.slice("/users/".length) };
}

export const routeOf = ({ part }: Kind, index: number): string =>
  `/${index}${part === "params" ? "/:id" : ""}`;

interface Message {
  readonly method: "GET" | "POST";
  readonly url: string;
  readonly body: string;
  readonly headers: Record<string, string>;
}

export const requestOf = ({ part, text }: Kind, index: number): Message =>
  part === "body"
    ? { method: "POST", url: `/${index}`, body: text, headers: { "content-type": "application/json" } }
    : { method: "GET", url: `/${index}${part === "params" ? "/" : "?"}${text}`, body: "", headers: {} };
