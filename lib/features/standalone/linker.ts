import { linearRegex } from "../../base/linear-regex/linear.ts";
import type { Json } from "../../base/values/json.ts";
import { DefaultMatcher } from "../../base/values/pattern.ts";
import { cycleLocations, findCycle } from "../../compiler/in-place.ts";
import type { Format, Pattern, SchemaNode } from "../../dialects/ast.ts";
import type { CustomKeyword } from "../../dialects/extension/run-keyword.ts";
import { liteFormats } from "../../dialects/formats/lite-table.ts";
import type { Workings } from "../../registry/validator.ts";
import { builtSource, join, js, type Code } from "../../verdict/generator/code.ts";
import type { Linker } from "../../verdict/generator/generator.ts";
import { DECLARATIONS, HELPERS } from "./embedded.generated.ts";
import { dataLiteral, type AstLinker } from "./literals.ts";

/** What a module says in place of the URI of a schema or a keyword. */
export type Relocate = (uri: string) => string;

/** Spells out in a module's own text whatever its code needs, and notes what has to be imported. */
export class ModuleLinker implements Linker, AstLinker {
  /** The statements that must come first, by their text. */
  readonly imports = new Map<string, Code>();
  readonly relocate: Relocate;
  readonly #guarded: SchemaNode[] = [];
  readonly #workings: Workings;
  readonly #extensions: string | undefined;

  constructor(workings: Workings, extensions: string | undefined, relocate: Relocate = (uri) => uri) {
    this.relocate = relocate;
    this.#workings = workings;
    this.#extensions = extensions;
  }

  get hasGuards(): boolean {
    return this.#guarded.length > 0 || this.#workings.engine.root.isContextual;
  }

  helper(name: keyof typeof HELPERS): Code {
    const helper = HELPERS[name];
    for (const index of helper.needs) this.#declare(builtSource(DECLARATIONS[index]!), js``);
    return builtSource(helper.name);
  }

  data(value: Json): Code {
    return dataLiteral(value);
  }

  matcher({ source, matcher }: Pattern): Code {
    const { regex } = this.#workings.settings;
    if (regex === linearRegex) return js`${this.#linearRegex()}(${source})`;
    if (matcher instanceof DefaultMatcher)
      return js`${this.helper("regExpMatcher")}(new RegExp(${matcher.regex.source},${matcher.regex.flags}))`;
    return js`${this.#extension("regex", 'its "regex" option')}.regex(${source})`;
  }

  format({ id, isCustom, test }: Format): Code {
    if (isCustom)
      return js`${this.helper("formatTest")}(${this.#extension("formats", `the custom format "${id}"`)}.formats[${id}])`;
    const needsTables = id.startsWith("idn-") || (id === "hostname" && test !== liteFormats.hostname);
    const getFormat = needsTables
      ? this.#declare(js`import{getFormat}from"jsonverdict/formats";`, js`getFormat`)
      : this.#declare(
          js`import{getFormat as getLiteFormat}from"jsonverdict/formats-lite";`,
          js`getLiteFormat`,
        );
    return js`${getFormat}(${id})`;
  }

  definition({ keyword, reference, definition }: CustomKeyword): Code {
    if (reference) return js`{error:()=>${definition.error!(undefined, undefined)}}`;
    return js`${this.#extension("keywords", `the custom keyword "${keyword}"`)}.keywords[${keyword}]`;
  }

  runner({ reference }: CustomKeyword): Code {
    if (!reference) return this.helper("runKeyword");
    const { pointer, rule, formats = [] } = reference;
    const table = formats.map(
      ([name, format]) => js`[${name},{types:${format.types},test:${this.format(format)}}]`,
    );
    const tools =
      rule.kind === "pattern" ? js`regex:${this.#linearRegex()}` : js`formats:[${join(table, js`,`)}]`;
    return js`${this.helper("dataCheck")}(${dataLiteral(pointer)},${dataLiteral(rule)},{${tools}})`;
  }

  keyword(node: CustomKeyword): Code {
    const { keyword, value, siblings, isContextual, subschemas } = node;
    if (node.reference) return js`{run:${this.runner(node)}}`;
    const outlines = Array.from(subschemas, ([name, each]) => [name, { isContextual: each.isContextual }]);
    return js`{run:${this.runner(node)},keyword:${keyword},definition:${this.definition(node)},value:${dataLiteral(value)},siblings:${dataLiteral(siblings)},isContextual:${isContextual},subschemas:new Map(${dataLiteral(outlines)})}`;
  }

  guards(): Code {
    const { isContextual } = this.#workings.engine.root;
    const { depth, contextualWork } = this.#workings.settings.limits;
    return js`new(${this.helper(isContextual ? "ContextualGuards" : "Guards")})(${dataLiteral(isContextual ? { depth, contextualWork } : { depth })},id=>cycles[id]??["#"])`;
  }

  guarded(schema: SchemaNode): Code {
    return js`${this.#guarded.push(schema) - 1}`;
  }

  /** What `guards` needs to name the cycle that a guarded schema is part of. Most schemas have none. */
  cycles(): Code[] {
    if (!this.hasGuards) return [];
    const cycles = findCycle(this.#guarded) ? this.#guarded.map(cycleLocations) : [];
    return [js`const cycles=${dataLiteral(cycles.map((locations) => locations.map(this.relocate)))};`];
  }

  #linearRegex(): Code {
    return this.#declare(js`import{linearRegex}from"jsonverdict/linear-regex";`, js`linearRegex`);
  }

  #declare(statement: Code, binding: Code): Code {
    this.imports.set(statement.text, statement);
    return binding;
  }

  #extension(exported: string, need: string): Code {
    if (this.#extensions === undefined) {
      throw new TypeError(
        `The validator uses ${need}. Set "extensions" to a module that exports "${exported}".`,
      );
    }
    return this.#declare(js`import*as extensions from${this.#extensions};`, js`extensions`);
  }
}
