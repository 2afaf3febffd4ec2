import type { Question } from "./evaluate.ts";

const ORDER = `{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "type": "object",
  "properties": {
    "email": { "type": "string", "format": "email" },
    "shipping": { "enum": ["standard", "express"] },
    "items": {
      "type": "array",
      "items": { "$ref": "item.json" }
    }
  },
  "required": ["email", "items"],
  "unevaluatedProperties": false
}`;

const ITEM = `{
  "$schema": "http://json-schema.org/draft-04/schema#",
  "properties": {
    "sku": { "type": "string" },
    "price": { "minimum": 0, "exclusiveMinimum": true }
  },
  "required": ["sku", "price"]
}`;

const DRINKS = `{
  "type": "array",
  "items": {
    "oneOf": [
      {
        "properties": {
          "drink": { "const": "tea" },
          "minutes": { "minimum": 1, "maximum": 5 }
        },
        "required": ["drink", "minutes"],
        "additionalProperties": false
      },
      {
        "properties": {
          "drink": { "const": "coffee" },
          "shots": { "minimum": 1, "maximum": 4 }
        },
        "required": ["drink", "shots"],
        "additionalProperties": false
      }
    ]
  }
}`;

const FOLDER = `{
  "title": "Folder",
  "properties": {
    "name": { "type": "string", "minLength": 1 },
    "children": { "items": { "$ref": "#" } }
  },
  "required": ["name"]
}`;

export const EXAMPLES: Readonly<Record<string, Pick<Question, "schemas" | "document">>> = {
  "Mixed drafts": {
    schemas: [
      { uri: "order.json", text: ORDER },
      { uri: "item.json", text: ITEM },
    ],
    document: `{
  "email": "orders.example.com",
  "shipping": "expres",
  "items": [
    { "sku": "TEA", "price": 4.5 },
    { "sku": "CUP", "price": 0 },
    { "price": 12 }
  ]
}`,
  },
  "A tagged union": {
    schemas: [{ uri: "drinks.json", text: DRINKS }],
    document: `[
  { "drink": "coffee", "shots": 9 },
  { "drink": "tea", "minuts": 3 },
  { "drink": "cofee" }
]`,
  },
  "A recursive tree": {
    schemas: [{ uri: "folder.json", text: FOLDER }],
    document: `{
  "name": "lib",
  "children": [
    { "name": "formats", "children": [] },
    { "name": "output" }
  ]
}`,
  },
  Blank: { schemas: [{ uri: "schema.json", text: "{}" }], document: "{}" },
};
