import { addTo } from "../../../base/values/grouping.ts";
import {
  ARRAY,
  BOOLEAN,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  type TypeSet,
} from "../../../base/values/instance-type.ts";
import { schemaNode, type SchemaNode } from "../../../dialects/ast.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { literalPrefix } from "../../../verdict/optimizer/patterns.ts";
import { keysOf } from "./keys.ts";
import { Names } from "./names.ts";
import { ShapeReader } from "./reader.ts";
import {
  alternativesOf,
  union,
  UNKNOWN,
  type Declaration,
  type TypeExpression,
  type Structure,
} from "./shape.ts";
import { itemsOf, membersOf, otherMembersOf, type Member } from "./structure.ts";
import { docComment, fitsOnALine, indented, literal, propertyKey, startingWith } from "./text.ts";

const ANY_OBJECT = "{ [key: string]: unknown }";

const NO_MEMBERS = "[key: string]: never;";

const WHOLE_TYPES: readonly (readonly [TypeSet, string])[] = [
  [OBJECT, ANY_OBJECT],
  [ARRAY, "unknown[]"],
  [STRING, "string"],
  [NUMBER, "number"],
  [BOOLEAN, "boolean"],
  [NULL, "null"],
];

/** An array that must have more items than this is not spelled out as a tuple. */
const MOST_REPEATED_ITEMS = 4;

/** TypeScript finds these in every object, so one that leaves out such a member still has a function there. */
const INHERITED = new Set(
  "constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf".split(" "),
);

/** Declares the types of a schema and of all that it refers to, under other names than the `reserved`. */
export function typeDeclarations(engine: Engine, reserved: readonly string[]): string {
  const reader = new ShapeReader(engine);
  const printer = new Printer(reader, new Names(reader.declarations, [...reserved, "Function"]));
  // Printing a member can split a declaration that has been printed before.
  for (;;) {
    const count = printer.parts.size;
    const text = reader.declarations.map((declaration) => printer.declare(declaration)).join("\n");
    if (printer.parts.size === count) return text;
  }
}

/** A shape as text: its alternatives, of which `never` has none. */
type Printed = readonly string[];

const inline = (alternatives: Printed): string => alternatives.join(" | ") || "never";

/** After a colon or an equals sign. A long union has a line for each alternative. */
function afterSign(alternatives: Printed): string {
  const blocks = alternatives.filter((text) => text.includes("\n")).length;
  const text = inline(alternatives);
  if (alternatives.length < 2 || fitsOnALine(text) || (blocks === 1 && alternatives.length === 2))
    return ` ${text}`;
  return `\n${indented(alternatives.map((each) => `| ${indented(each).trimStart()}`).join("\n"))}`;
}

function braced(lines: readonly string[], mayFold: boolean = true): string {
  const folded = `{ ${lines.join(" ").slice(0, -1)} }`;
  return mayFold && lines.length === 1 && fitsOnALine(folded)
    ? folded
    : `{\n${indented(lines.join("\n"))}\n}`;
}

/** The lines between an object's braces, and the line of each mapped type, which must stand in braces of its own. */
interface Body {
  readonly lines: readonly string[];
  readonly mapped: readonly string[];
}

/** It binds as tightly as a name. */
function objectType({ lines, mapped }: Body): string {
  const parts = [...(lines.length > 0 ? [lines] : []), ...mapped.map((line) => [line])].map((part) =>
    braced(part),
  );
  return parts.length === 1 ? parts[0]! : `(${parts.join(" & ")})`;
}

/** Whether its text stays short however often it is repeated. */
const isBrief = (shape: TypeExpression): boolean =>
  alternativesOf(shape).every(({ kind }) => kind !== "structure" && kind !== "intersection");

class Printer {
  /** The declarations that have been split off others. */
  readonly parts = new Set<Declaration>();
  readonly #reader: ShapeReader;
  readonly #names: Names;

  constructor(reader: ShapeReader, names: Names) {
    this.#reader = reader;
    this.#names = names;
  }

  /** A declaration, and after it those of its parts. */
  declare(declaration: Declaration): string {
    const { schema, shape, base } = declaration;
    const name = this.#names.of(declaration);
    const body =
      shape.kind === "structure" && shape.types === OBJECT ? this.#members(shape, true) : undefined;
    const statement =
      body && body.mapped.length === 0
        ? `export interface ${name} ${braced(body.lines, false)}`
        : `export type ${name} =${afterSign(body ? [objectType(body)] : this.#print(shape))};`;
    const parts = alternativesOf(shape).flatMap((each) =>
      each.kind === "named" && each.declaration.part?.of === declaration && each.declaration !== base
        ? this.declare(each.declaration)
        : [],
    );
    if (base) parts.push(this.declare(base));
    return [[...docComment([schema], name), statement, ""].join("\n"), ...parts].join("\n");
  }

  /** In an intersection, it is enough that one object says that there may be other members. */
  #print(shape: TypeExpression, saysOpen: boolean = true): Printed {
    switch (shape.kind) {
      case "whole":
        if (shape.types === UNKNOWN.types) return ["unknown"];
        return WHOLE_TYPES.filter(([types]) => types & shape.types).map(([, text]) => text);
      case "constant":
        return [literal(shape.value)];
      case "named":
        if (shape.declaration.part) this.parts.add(shape.declaration);
        return [this.#names.of(shape.declaration)];
      case "structure":
        return [shape.types === OBJECT ? objectType(this.#members(shape, saysOpen)) : this.#array(shape)];
      case "union":
        return [...new Set(shape.shapes.flatMap((each) => this.#print(each, saysOpen)))];
      case "intersection":
        return [shape.shapes.map((each, index) => this.#operand(each, saysOpen && index === 0)).join(" & ")];
    }
  }

  /** Text that binds as tightly as a name. */
  #operand(shape: TypeExpression, saysOpen: boolean = true): string {
    const alternatives = this.#print(shape, saysOpen);
    if (alternatives.length > 1) {
      const text = afterSign(alternatives);
      return text.startsWith("\n") ? `(${text}\n)` : `(${text.trimStart()})`;
    }
    const isCompound = alternativesOf(shape).some(({ kind }) => kind === "intersection");
    return isCompound ? `(${inline(alternatives)})` : inline(alternatives);
  }

  #array({ schemas }: Structure): string {
    const { prefix, rest, least, most } = itemsOf(schemas);
    const others = this.#reader.shapeOfAll(rest);
    const items = prefix.map((each) => this.#reader.shapeOfAll(each));
    if (isBrief(others) && least <= MOST_REPEATED_ITEMS) while (items.length < least) items.push(others);
    const texts = items
      .slice(0, Math.max(0, most))
      .map((item, index) => (index < least ? inline(this.#print(item)) : `${this.#operand(item)}?`));
    if (others.types === 0 || most <= items.length) return `[${texts.join(", ")}]`;
    const list = `${this.#operand(others)}[]`;
    return texts.length === 0 ? list : `[${texts.join(", ")}, ...${list}]`;
  }

  #members({ schemas }: Structure, saysOpen: boolean): Body {
    const keys = keysOf(schemas);
    if (keys) return this.#listedMembers(schemas, keys);
    const members = membersOf(schemas);
    const lines = members.flatMap((member) => this.#linesOf(member));
    const signatures = this.#signatures(schemas, members)
      .filter(([key, type]) => saysOpen || lines.length === 0 || key !== "string" || type[0] !== "unknown")
      .map(([key, type]) => `[key: ${key}]:${afterSign(type)};`);
    return {
      lines: lines.length + signatures.length === 0 ? [NO_MEMBERS] : [...lines, ...signatures],
      mapped: [],
    };
  }

  /** Of an object that may have only these keys. Those that have the same schemas share a mapped type. */
  #listedMembers(schemas: readonly SchemaNode[], keys: ReadonlySet<string>): Body {
    const lines: string[] = [];
    const alike = new Map<string, Member[]>();
    for (const member of membersOf(schemas, keys)) {
      const { name, isRequired, declared } = member;
      if (!keys.has(name)) lines.push(...this.#linesOf({ ...member, schemas: [schemaNode("", "", false)] }));
      else if (isRequired || declared.length > 0 || INHERITED.has(name)) lines.push(...this.#linesOf(member));
      else if (!member.schemas.some(({ rejectsAll }) => rejectsAll))
        addTo(alike, member.schemas.map(({ id }) => id).join(), member);
    }
    const mapped = Array.from(alike.values(), (members) => {
      const names = afterSign(members.map(({ name }) => literal(name)));
      return `[key in${names}]?:${afterSign(this.#print(this.#reader.shapeOfAll(members[0]!.schemas)))};`;
    });
    return { lines: lines.length + mapped.length === 0 ? [NO_MEMBERS] : lines, mapped };
  }

  #linesOf(member: Member): string[] {
    const { name, isRequired, declared } = member;
    const type = this.#ofMember(member, (shape) => this.#print(shape));
    return [
      ...docComment(declared, name),
      `${propertyKey(name)}${isRequired ? "" : "?"}:${afterSign(type)};`,
    ];
  }

  #ofMember({ name, isRequired, schemas }: Member, print: (shape: TypeExpression) => Printed): Printed {
    const type = print(this.#reader.shapeOfAll(schemas));
    return !isRequired && INHERITED.has(name) ? [...type, "Function"] : type;
  }

  /** The index signatures for the members that have no line of their own. */
  #signatures(
    schemas: readonly SchemaNode[],
    members: readonly Member[],
  ): (readonly [key: string, type: Printed])[] {
    const { patterns, rest } = otherMembersOf(schemas);
    const others = rest ? this.#reader.shapeOf(rest) : UNKNOWN;
    const matched = patterns.map(([, schema]) => this.#reader.shapeOf(schema));
    const prefixes = patterns.flatMap(([pattern]) => literalPrefix(pattern) ?? []);
    const names = [...prefixes, ...members.map(({ name }) => name)];
    const standsAlone = (prefix: string): boolean =>
      names.filter((name) => name.startsWith(prefix)).length === 1;
    if (others.types === 0 && prefixes.length === patterns.length && prefixes.every(standsAlone))
      return prefixes.map((prefix, index) => [startingWith(prefix), this.#print(matched[index]!)]);

    // TypeScript holds every member to this signature, also those that have a line.
    const type = [
      ...this.#print(union([others, ...matched])),
      ...members.flatMap((member) => this.#ofMember(member, (shape) => this.#outline(shape))),
      ...(members.every(({ isRequired }) => isRequired) ? [] : ["undefined"]),
    ];
    return [["string", type.includes("unknown") ? ["unknown"] : [...new Set(type)]]];
  }

  /** A brief type that admits all that the shape does. */
  #outline(shape: TypeExpression): Printed {
    return alternativesOf(shape).flatMap((each) =>
      isBrief(each) ? this.#print(each) : each.types === ARRAY ? "unknown[]" : "object",
    );
  }
}
