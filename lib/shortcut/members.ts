import type { NodeOf } from "../compiler/ast.ts";
import { join, js, or, unless, type Code } from "../generator/code.ts";
import { LOAD_MEMBER, MOST_BRANCHES, switchOnName } from "../generator/objects.ts";
import { describe } from "../output/messages.ts";
import { missingFrom } from "../reporter/assertions.ts";
import { MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import type { Members } from "../values/members.ts";
import type { StopEmitters } from "./emitters.ts";

/**
 * Runs the statements for each name `k` of the object. Asking whether one name is enumerable takes longer than this
 * does on a typical object. Wide ones are what `namesPassed` is for.
 */
const passOver = (statements: Code): Code => js`for(const k in v){s.namesPassed++;${statements}}`;

const among = (names: Iterable<string>, statements: (name: string) => Code): Code =>
  switchOnName(Array.from(names, (name) => [name, statements(name)]));

export const memberEmitters: StopEmitters<
  "properties" | "required" | "additionalProperties" | "patternProperties"
> = {
  properties(stop, writer) {
    const { schemas } = stop.node;
    if (schemas.size > MOST_BRANCHES) return undefined;
    const check = (name: string): Code => js`${LOAD_MEMBER}${writer.require(stop, schemas.get(name)!, name)}`;
    // The reporter takes a few names in the schema's order, and more in the object's.
    return schemas.size > MOST_NAMES_LOOKED_UP
      ? passOver(among(schemas.keys(), check))
      : join(Array.from(schemas.keys(), (name) => passOver(among([name], check))));
  },

  required(stop, writer) {
    const { names } = stop.node;
    if (names.length > MOST_BRANCHES) return undefined;
    const count = passOver(among(names, () => js`${LOAD_MEMBER}n++;`));
    const message = js`${writer.link(missingMessage(stop.node))}(v)`;
    return js`let n=0;${count}if(n<${names.length})${writer.fail(stop, message)}`;
  },

  additionalProperties(stop, writer) {
    const { schema, declared, patterns } = stop.node;
    if (declared.size > MOST_BRANCHES) return undefined;
    const isMatched = or(patterns.map((pattern) => writer.generator.matches(pattern, js`k`)));
    const skipDeclared = among(declared, () => js``);
    return passOver(js`${skipDeclared}${LOAD_MEMBER}${unless(isMatched, writer.require(stop, schema))}`);
  },

  patternProperties(stop, writer) {
    const checks = stop.node.entries.map(
      ([pattern, schema]) =>
        js`if(${writer.generator.matches(pattern, js`k`)}){${writer.require(stop, schema)}}`,
    );
    return passOver(js`${LOAD_MEMBER}${join(checks)}`);
  },
};

/** Quoting names takes longer than finding them, and most often just one is missing. */
function missingMessage(node: NodeOf<"required">): (object: Members) => string {
  const alone = new Map(node.names.map((name) => [name, describe(node, node.keyword, undefined, [name])]));
  return (object) => {
    const missing = missingFrom(object, node.names);
    return missing.length === 1 ? alone.get(missing[0]!)! : describe(node, node.keyword, object, missing);
  };
}
