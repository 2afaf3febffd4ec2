import { splitFragment } from "../../../base/fragment.ts";
import { withoutMadeUpBase } from "../../../base/no-base.ts";
import { addTo } from "../../../base/values/grouping.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import type { Declaration } from "./shape.ts";
import { identifier, textOf } from "./text.ts";

export const ROOT_NAME = "Instance";

/** A longer title is a sentence, and no name. */
const MOST_WORDS_IN_A_TITLE = 5;
const MOST_KEYS_IN_A_NAME = 3;

/** From the last segment of the URI, without its extensions. */
function documentName({ base }: SchemaNode): string {
  const [, segment] = splitFragment(
    `#${/[^/:]*(?=\/*$)/.exec(withoutMadeUpBase(base).replace(/\?.*/s, ""))![0]}`,
  );
  return identifier(segment.replace(/(?:\.schema)?\.(?:json\w?|ya?ml)$/i, ""));
}

/** From the key of the definition, the component or the property, and from the keys that lead on from there. */
function keyName(schema: SchemaNode): string {
  const keys = schema.pointer.replace(/^.*\/(?:\$defs|definitions|schemas|properties)\//s, "").split("/");
  return (
    identifier(keys.slice(-MOST_KEYS_IN_A_NAME).join(" ").replace(/~[01]/g, " ")) || documentName(schema)
  );
}

function titleName(schema: SchemaNode): string {
  const title = textOf(schema, "title") ?? "";
  return title.split(/\s+/).length > MOST_WORDS_IN_A_TITLE ? "" : identifier(title);
}

/** Gives each declaration a name of its own. */
export class Names {
  readonly #names = new Map<Declaration, string>();
  readonly #taken: Set<string>;
  /** The number that a name was last given, to tell it from others. */
  readonly #numbers = new Map<string, number>();

  constructor([root, ...others]: readonly Declaration[], reserved: readonly string[]) {
    this.#taken = new Set(reserved);
    this.#claim(root!, [ROOT_NAME]);
    const byTitle = new Map<string, Declaration[]>();
    for (const declaration of others) addTo(byTitle, titleName(declaration.schema), declaration);
    for (const declaration of others) {
      const { schema } = declaration;
      const [title, key] = [titleName(schema), keyName(schema)];
      const isElsewhere = schema.base !== root!.schema.base && schema.pointer !== "";
      this.#claim(declaration, [
        // A title that several share tells none of them apart.
        byTitle.get(title)!.length === 1 ? title : "",
        key,
        isElsewhere ? documentName(schema) + key : "",
      ]);
    }
  }

  of(declaration: Declaration): string {
    const known = this.#names.get(declaration);
    if (known) return known;
    // The others were named at the start.
    const { of, suffix } = declaration.part!;
    return this.#claim(declaration, [this.of(of) + suffix]);
  }

  #claim(declaration: Declaration, wishes: readonly string[]): string {
    const candidates = wishes.filter(Boolean);
    const stem = candidates[0] ?? "Definition";
    let name = candidates.find((candidate) => !this.#taken.has(candidate)) ?? stem;
    while (this.#taken.has(name)) {
      this.#numbers.set(stem, (this.#numbers.get(stem) ?? 1) + 1);
      name = stem + this.#numbers.get(stem);
    }
    this.#taken.add(name);
    this.#names.set(declaration, name);
    return name;
  }
}
