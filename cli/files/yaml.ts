// The parser's own conversion to JavaScript takes quadratic time on many keys or aliases, and forgets positions.

import * as yaml from "yaml";
import {
  duplicateKey,
  exactInteger,
  isComposite,
  MAX_DEPTH,
  noMembers,
  readingOf,
  syntaxError,
  tooDeep,
  type Document,
  type Members,
  type Reading,
} from "./document.ts";
import { ReadError, type Source, type Span } from "./source.ts";
import { Spots } from "./spots.ts";

/** How many values the aliases of one document may stand for. */
const MAX_ALIASED_VALUES = 1_000_000;

const MODELINE = /^#\s*yaml-language-server\s*:\s*\$schema=(.*\S)/gm;

type Pair = yaml.Pair<yaml.ParsedNode, yaml.ParsedNode | null>;

class Converter {
  readonly spots = new Spots();
  readonly #source: Source;
  /** An anchor is open while the node that bears it is being converted. */
  readonly #anchors = new Map<string, { value: unknown; size: number } | "open">();
  #size = 0;
  #aliased = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** The parser counts the line end after a block as part of it. */
  spanOf({ range: [start, end] }: yaml.ParsedNode): Span {
    while (end > start && /\s/.test(this.#source.text[end - 1]!)) end--;
    return { start, end };
  }

  convert(node: yaml.ParsedNode | null, depth: number): unknown {
    if (node === null) return null;
    if (yaml.isAlias(node)) return this.#expand(node);
    const sizeBefore = this.#size++;
    if (node.anchor) this.#anchors.set(node.anchor, "open");
    if (!yaml.isScalar(node) && depth >= MAX_DEPTH) throw tooDeep(this.#source, this.spanOf(node));
    const value = yaml.isScalar(node)
      ? scalarOf(node)
      : yaml.isMap(node)
        ? this.#members(node.items, depth)
        : this.#items(node.items, depth);
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - sizeBefore });
    return value;
  }

  #error(message: string, node: yaml.ParsedNode): ReadError {
    return new ReadError(message, this.#source.placeOf(this.spanOf(node)));
  }

  #expand(alias: yaml.Alias.Parsed): unknown {
    const anchored = this.#anchors.get(alias.source);
    if (anchored === undefined)
      throw this.#error(`Not valid YAML: no anchor &${alias.source} comes before this alias.`, alias);
    if (anchored === "open")
      throw this.#error("This alias is inside its own anchor, so it never ends.", alias);
    this.#size += anchored.size;
    if ((this.#aliased += anchored.size) > MAX_ALIASED_VALUES)
      throw this.#error(
        `The aliases in this document expand to more than ${MAX_ALIASED_VALUES} values.`,
        alias,
      );
    return anchored.value;
  }

  /** The items of YAML 1.1's `!!omap` and `!!pairs` are pairs. */
  #items(nodes: readonly (yaml.ParsedNode | Pair)[], depth: number): unknown[] {
    const items: unknown[] = [];
    for (const node of nodes) {
      this.spots.note(items, items.length, { value: this.spanOf(yaml.isPair(node) ? node.key : node) });
      items.push(yaml.isPair(node) ? this.#members([node], depth + 1) : this.convert(node, depth + 1));
    }
    return items;
  }

  #members(pairs: readonly Pair[], depth: number): Members {
    const members = noMembers();
    const written = new Set<string>();
    for (const { key: keyNode, value: node } of pairs) {
      const name = this.#nameOf(keyNode, depth);
      const key = this.spanOf(keyNode);
      const value = this.convert(node, depth + 1);
      if (yaml.isScalar(keyNode) && keyNode.type === "PLAIN" && name === "<<") {
        this.#merge(members, value, node ?? keyNode);
        continue;
      }
      if (written.has(name)) throw duplicateKey(name, this.#source, key);
      written.add(name);
      members[name] = value;
      this.spots.note(members, name, { key, value: node ? this.spanOf(node) : key });
    }
    return members;
  }

  /** A key is a string in JSON, so `1.10` and `true` name the members "1.10" and "true". */
  #nameOf(key: yaml.ParsedNode, depth: number): string {
    const value = this.convert(key, depth + 1);
    if (isComposite(value))
      throw this.#error("A key cannot be a list or a map. If this is text, put it in quotes.", key);
    return yaml.isScalar(key) ? key.source : String(value);
  }

  /** A map's own keys win wherever they stand, and then those that were merged first. */
  #merge(members: Members, merged: unknown, node: yaml.ParsedNode): void {
    for (const map of Array.isArray(merged) ? merged : [merged]) {
      if (!isComposite(map) || Array.isArray(map))
        throw this.#error('Not valid YAML: "<<" merges a map or a list of maps.', node);
      for (const name of Object.keys(map)) {
        if (name in members) continue;
        members[name] = map[name];
        this.spots.note(members, name, this.spots.of(map, name)!);
      }
    }
  }
}

/** What JSON has no type for, such as a timestamp under `%YAML 1.1`, stays as it was written. */
function scalarOf({ value, source }: yaml.Scalar.Parsed): unknown {
  if (typeof value === "bigint") return exactInteger(value);
  return isComposite(value) || typeof value === "symbol" ? source : value;
}

const parserError = ({ code, message, pos: [start, end] }: yaml.YAMLError, source: Source): ReadError =>
  code === "RESOURCE_EXHAUSTION"
    ? tooDeep(source, { start, end })
    : syntaxError("YAML", message, source, { start, end });

/** Such as what follows a last `---`, or a template that rendered nothing but comments. */
const isBlank = (node: yaml.ParsedNode): boolean =>
  yaml.isScalar(node) && node.range[0] === node.range[1] && !node.tag;

/** Memory goes by tokens, not by characters, so a file that is all punctuation reaches the limit sooner. */
function* tokensOf({ text }: Source, limit: number): Generator<yaml.CST.Token> {
  const parser = new yaml.Parser();
  let count = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (++count > limit)
      throw new ReadError(`The file has more than ${limit} tokens. Raise the limit with --max-size.`);
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

/** Comments with no document among them are `null`, as they are to the programs that will load the file. */
export function* parseYaml(source: Source, maxLength: number): Generator<Reading> {
  const composer = new yaml.Composer({ intAsBigInt: true, uniqueKeys: false, resolveKnownTags: false });
  const modelines = [...source.text.matchAll(MODELINE)];
  let schemaComment: string | undefined;
  let isAllBlank = true;

  for (const { contents, errors } of composer.compose(tokensOf(source, Math.ceil(maxLength / 2)), true)) {
    const end = contents?.range[1] ?? Infinity;
    while (modelines[0] && modelines[0].index < end) schemaComment = modelines.shift()![1];
    if (errors[0]) yield parserError(errors[0], source);
    else if (contents && !isBlank(contents))
      yield readingOf(() => documentOf(contents, source, schemaComment));
    else continue;
    isAllBlank = false;
  }
  const [error] = composer.streamInfo().errors;
  if (isAllBlank) yield documentOf(null, source, modelines.at(-1)?.[1] ?? schemaComment);
  else if (error) yield parserError(error, source);
}

function documentOf(
  root: yaml.ParsedNode | null,
  source: Source,
  schemaComment: string | undefined,
): Document {
  const converter = new Converter(source);
  const value = converter.convert(root, 0);
  const { spots } = converter;
  const spot = { value: root ? converter.spanOf(root) : { start: 0, end: source.text.trimEnd().length } };
  return {
    value,
    source,
    start: spot.value.start,
    schemaComment,
    locate: (paths) => paths.map((path) => spots.follow(value, spot, path)),
  };
}
