import type { Members } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { and, join, js, or, unless, type Code } from "../../verdict/generator/code.ts";
import { LOAD_MEMBER, MOST_BRANCHES, switchOnName } from "../../verdict/generator/objects.ts";
import { lacking } from "../messages.ts";
import { missingFrom } from "../reporter/assertions.ts";
import { MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import type { StopEmitters } from "./emitters.ts";

const passOver = (statements: Code): Code => js`for(const k in v){${statements}}`;

const among = (names: Iterable<string>, statements: (name: string) => Code): Code =>
  switchOnName(Array.from(names, (name) => [name, statements(name)]));

/** Whether the schema passes over all members anyway, so that one more pass cannot make a wide object dear. */
const passesOverAll = ({ keywords }: SchemaNode): boolean =>
  keywords.some(
    (node) =>
      node.kind === "additionalProperties" ||
      (node.kind === "properties" && node.schemas.size > MOST_NAMES_LOOKED_UP),
  );

export const memberEmitters: StopEmitters<
  "properties" | "required" | "additionalProperties" | "patternProperties"
> = {
  properties(stop, writer) {
    const { schemas } = stop.node;
    if (schemas.size > MOST_BRANCHES) return undefined;
    const check = (name: string): Code => writer.require(stop, schemas.get(name)!, name);
    if (schemas.size > MOST_NAMES_LOOKED_UP)
      return passOver(among(schemas.keys(), (name) => js`${LOAD_MEMBER}${check(name)}`));
    const memberOf = writer.generator.helper("memberOf");
    const lookUp = (name: string): Code =>
      js`if(${name} in v){const x=${memberOf}(v,${name});if(x!==undefined){${check(name)}}}`;
    return join(Array.from(schemas.keys(), lookUp));
  },

  required(stop, writer) {
    const { names } = stop.node;
    if (names.length > MOST_BRANCHES) return undefined;
    const { generator } = writer;
    const message = js`/*@__PURE__*/${writer.link(missingMessage)}(${generator.linker.data(names)})`;
    const failure = writer.fail(stop, js`${generator.constant(message)}(v)`);
    const hasMember = generator.helper("hasMember");
    if (!passesOverAll(stop.schema))
      return unless(and(names.map((name) => js`${hasMember}(v,${name})`)), failure);
    // On a typical object, this takes less time than asking whether one name is enumerable.
    const count = passOver(among(names, () => js`${LOAD_MEMBER}found++;`));
    return js`let found=0;${count}if(found<${names.length})${failure}`;
  },

  additionalProperties(stop, writer) {
    const { schema, declared, patterns } = stop.node;
    if (declared.size + patterns.length > MOST_BRANCHES) return undefined;
    const isMatched = or(patterns.map((pattern) => writer.generator.matches(pattern, js`k`)));
    const skipDeclared = among(declared, () => js``);
    return passOver(
      js`${skipDeclared}${unless(isMatched, js`${LOAD_MEMBER}${writer.require(stop, schema)}`)}`,
    );
  },

  patternProperties(stop, writer) {
    const { entries } = stop.node;
    if (entries.length > MOST_BRANCHES) return undefined;
    const checks = entries.map(
      ([pattern, schema]) =>
        js`if(${writer.generator.matches(pattern, js`k`)}){${LOAD_MEMBER}${writer.require(stop, schema)}}`,
    );
    return passOver(join(checks));
  },
};

/** Quoting names takes longer than finding them, and most often just one is missing. */
export function missingMessage(names: readonly string[]): (object: Members) => string {
  const alone = new Map(names.map((name) => [name, lacking([name])]));
  return (object) => {
    const missing = missingFrom(object, names);
    return missing.length === 1 ? alone.get(missing[0]!)! : lacking(missing);
  };
}
