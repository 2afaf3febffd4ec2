// The parser's own conversion to JavaScript takes quadratic time on many keys or aliases, and forgets positions.

import * as yaml from "yaml";
import { equal } from "../../base/values/equality.ts";
import { Decimal, exactInteger } from "./decimal.ts";
import {
  contentOf,
  duplicateKey,
  isComposite,
  noMembers,
  numberAt,
  readingOf,
  syntaxError,
  tooDeep,
  type Document,
  type Members,
  type Reading,
} from "./document.ts";
import { ReadError, type Source, type Span } from "./source.ts";
import { Spots } from "./spots.ts";
import { schemaComments } from "./yaml-comments.ts";
import { inBase10, withYaml11Numbers } from "./yaml-numbers.ts";

/** How many values the aliases of one document may stand for. */
const MAX_ALIASED_VALUES = 1_000_000;

/** The parser recurses, and fills Node's stack at some 780 levels. V8 aborts if it has to compile a pattern just then. */
const MAX_DEPTH = 700;

const STANDARD_TAG = "tag:yaml.org,2002:";

type Pair = yaml.Pair<yaml.ParsedNode, yaml.ParsedNode | null>;

const isCollection = (value: unknown): value is Members => isComposite(value) && !(value instanceof Decimal);

class Converter {
  readonly spots = new Spots();
  readonly #source: Source;
  readonly #schema: yaml.Schema;
  /** An anchor is open while the node that bears it is being converted. */
  readonly #anchors = new Map<string, { value: unknown; size: number } | "open">();
  #size = 0;
  #aliased = 0;

  constructor(source: Source, schema: yaml.Schema) {
    this.#source = source;
    this.#schema = schema;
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
    if (!yaml.isScalar(node) && depth >= MAX_DEPTH) throw tooDeep(this.#source, this.spanOf(node), MAX_DEPTH);
    const value = yaml.isScalar(node)
      ? this.#scalar(node)
      : yaml.isMap(node)
        ? this.#members(node.items, depth)
        : this.#items(node.items, depth);
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - sizeBefore });
    return value;
  }

  #error(message: string, node: yaml.ParsedNode): ReadError {
    return new ReadError(message, this.#source.placeOf(this.spanOf(node)));
  }

  /** What JSON has no type for, such as a timestamp in YAML 1.1, stays as it was written. */
  #scalar(node: yaml.Scalar.Parsed): unknown {
    const { source, tag } = node;
    const value =
      tag !== undefined && typeof node.value === "string" ? this.#underTag(node, tag) : node.value;
    if (typeof value === "bigint") return exactInteger(value);
    if (typeof value === "number")
      return numberAt(inBase10(source.replaceAll("_", "")), value, this.#source, this.spanOf(node));
    return isComposite(value) || typeof value === "symbol" ? source : value;
  }

  /** The parser makes a string of all that has a tag which it does not know, or that is not spelled as it expects. */
  #underTag(node: yaml.Scalar.Parsed, tag: string): unknown {
    const { source } = node;
    const type = tag.startsWith(STANDARD_TAG) ? tag.slice(STANDARD_TAG.length) : undefined;
    const isTyped = type !== undefined && ["null", "bool", "int", "float"].includes(type);
    if (!isTyped && (tag === "!" || type === "str" || type === "binary" || node.type !== "PLAIN"))
      return source;
    const plain = this.#schema.tags.find((known) => !known.collection && known.test?.test(source));
    if (isTyped && !(type === "float" && plain?.tag === `${STANDARD_TAG}int`))
      throw this.#error(`Not valid YAML: this is no value of the type !!${type}.`, node);
    if (plain === undefined || plain.collection) return source;
    const value = plain.resolve(source, () => {}, { intAsBigInt: true });
    return yaml.isScalar(value) ? value.value : value;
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
    const disputed = new Map<string, Span>();
    for (const { key: keyNode, value: node } of pairs) {
      const name = this.#nameOf(keyNode, depth);
      const key = this.spanOf(keyNode);
      const value = this.convert(node, depth + 1);
      if (yaml.isScalar(keyNode) && keyNode.type === "PLAIN" && name === "<<") {
        for (const other of this.#merge(members, value, node ?? keyNode)) disputed.set(other, key);
        continue;
      }
      if (written.has(name)) throw duplicateKey(name, this.#source, key);
      written.add(name);
      members[name] = value;
      this.spots.note(members, name, { key, value: node ? this.spanOf(node) : key });
    }
    // Some programs take the first `<<` and some the last, so either value could be the one that is used.
    for (const [name, key] of disputed) if (!written.has(name)) throw duplicateKey(name, this.#source, key);
    return members;
  }

  /** A key is a string in JSON, so `1.10` and `true` name the members "1.10" and "true". */
  #nameOf(key: yaml.ParsedNode, depth: number): string {
    const value = this.convert(key, depth + 1);
    if (isCollection(value))
      throw this.#error("A key cannot be a list or a map. If this is text, put it in quotes.", key);
    return yaml.isScalar(key) ? key.source : value instanceof Decimal ? value.text : String(value);
  }

  /**
   * A map's own keys win wherever they stand, and then those that were merged first. Gives the names that had another
   * value before this merge.
   */
  #merge(members: Members, merged: unknown, node: yaml.ParsedNode): string[] {
    const seen = new Set<string>();
    const differing: string[] = [];
    for (const map of Array.isArray(merged) ? merged : [merged]) {
      if (!isCollection(map) || Array.isArray(map))
        throw this.#error('Not valid YAML: "<<" merges a map or a list of maps.', node);
      for (const name of Object.keys(map)) {
        if (!seen.has(name) && name in members && !equal(members[name], map[name])) differing.push(name);
        seen.add(name);
        if (name in members) continue;
        members[name] = map[name];
        this.spots.note(members, name, this.spots.of(map, name)!);
      }
    }
    return differing;
  }
}

function parserError(error: yaml.YAMLError, source: Source): ReadError {
  const [start, end] = error.pos;
  if (error.code === "RESOURCE_EXHAUSTION") return tooDeep(source, { start, end }, MAX_DEPTH);
  // The parser ends a quoted text at a line that is not indented enough, and then misses the quote.
  const mayGoOn = /closing .quote/.test(error.message) && /["']/.test(source.text.slice(start));
  const advice = mayGoOn
    ? ". If the text goes on in the next line, indent that line further than its key"
    : "";
  return syntaxError("YAML", error.message + advice, source, { start, end });
}

/** Such as what follows a last `---`, or a template that rendered nothing but comments. */
const isBlank = (node: yaml.ParsedNode): boolean =>
  yaml.isScalar(node) && node.range[0] === node.range[1] && !node.tag;

/**
 * Memory goes by tokens, not by characters, so a file that is all punctuation reaches the limit sooner. The tokens end
 * before a document that is too deep, and `onTooDeep` gets its offset.
 */
function* tokensOf(
  { text }: Source,
  limit: number,
  onTooDeep: (offset: number) => void,
): Generator<yaml.CST.Token> {
  const parser = new yaml.Parser();
  let count = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (++count > limit)
      throw new ReadError(`The file has more than ${limit} tokens. Raise the limit with --max-size.`);
    yield* parser.next(lexeme);
    // Beside the collections, it holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) return onTooDeep(parser.stack[MAX_DEPTH + 1]!.offset);
  }
  yield* parser.end();
}

/** Comments with no document among them are `null`, as they are to the programs that will load the file. */
export function* parseYaml(version: "1.1" | "1.2", source: Source, maxLength: number): Generator<Reading> {
  const composer = new yaml.Composer({
    version,
    intAsBigInt: true,
    uniqueKeys: false,
    resolveKnownTags: false,
    customTags: withYaml11Numbers,
  });
  const comments = schemaComments(source.text).reverse();
  let schemaComment: string | undefined;
  let isAllBlank = true;

  function named(reading: Reading, start: number): Reading {
    while (comments.length > 0 && comments.at(-1)!.from <= start) schemaComment = comments.pop()!.schema;
    return Object.assign(reading, { schemaComment });
  }

  let deepAt: number | undefined;
  const tokens = tokensOf(source, Math.ceil(maxLength / 2), (offset) => (deepAt = offset));
  for (const { contents, errors, schema, range } of composer.compose(tokens, true)) {
    const start = (contents ?? { range }).range[0];
    if (errors[0]) yield named(parserError(errors[0], source), start);
    else if (contents && !isBlank(contents))
      yield named(
        readingOf(() => documentOf(contents, source, schema)),
        start,
      );
    else continue;
    isAllBlank = false;
  }
  const [error] = composer.streamInfo().errors;
  if (deepAt !== undefined)
    yield named(tooDeep(source, { start: deepAt, end: deepAt + 1 }, MAX_DEPTH), deepAt);
  else if (isAllBlank) yield named(documentOf(null, source, new yaml.Document().schema), Infinity);
  else if (error) yield named(parserError(error, source), Infinity);
}

function documentOf(root: yaml.ParsedNode | null, source: Source, schema: yaml.Schema): Document {
  const converter = new Converter(source, schema);
  const value = converter.convert(root, 0);
  const { spots } = converter;
  const spot = { value: root ? converter.spanOf(root) : { start: 0, end: source.text.trimEnd().length } };
  return {
    ...contentOf(value),
    source,
    start: spot.value.start,
    locate: (paths) => paths.map((path) => spots.follow(value, spot, path)),
  };
}
