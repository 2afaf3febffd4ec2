import { parseTOML, type AST } from "toml-eslint-parser";
import { exactInteger } from "./decimal.ts";
import {
  duplicateKey,
  contentOf,
  MAX_DEPTH,
  noMembers,
  numberAt,
  syntaxError,
  tooDeep,
  type Document,
  type Members,
  type Path,
  type Spot,
} from "./document.ts";
import type { Source, Span } from "./source.ts";
import { Spots } from "./spots.ts";

const spanOf = ({ range: [start, end] }: AST.HasLocs): Span => ({ start, end });

const nameOf = (key: AST.TOMLBare | AST.TOMLQuoted): string =>
  key.type === "TOMLBare" ? key.name : key.value;

/** TOML lets a space stand for the "T" and the seconds be left out. JSON Schema's formats do not. */
const asRfc3339 = (written: string): string =>
  written.replace(" ", "T").replace(/(?<=(?:^|T)\d\d:\d\d)(?!:)/i, ":00");

function syntaxTree(source: Source): AST.TOMLProgram {
  try {
    return parseTOML(source.text, { tomlVersion: "1.1" });
  } catch (error) {
    if (!(error instanceof SyntaxError && "index" in error)) throw error;
    const start = Number(error.index);
    const key = error.message.startsWith("Defining a key multiple")
      ? /^(?:[\w-]+|".*?"|'.*?')/.exec(source.text.slice(start))?.[0]
      : undefined;
    if (key) throw duplicateKey(key.replace(/^["']|["']$/g, ""), source, { start, end: start + key.length });
    throw syntaxError("TOML", error.message, source, { start, end: start + 1 });
  }
}

/** Throws a `ReadError` if the source is not TOML. */
export function parseToml(source: Source): Document {
  const { body, comments } = syntaxTree(source);
  const spots = new Spots();

  /** The table at a path, made where it is missing. A number in the path is an index in an array of tables. */
  function tableAt(from: Members, path: Path, spot: Spot): Members {
    if (path.length >= MAX_DEPTH) throw tooDeep(source, spot.value);
    return path.reduce((parent: Members, key, index) => {
      if (parent[key] === undefined) {
        parent[key] = typeof path[index + 1] === "number" ? [] : noMembers();
        spots.note(parent, key, spot);
      }
      // The parser has refused any path that leads through a scalar.
      return parent[key] as Members;
    }, from);
  }

  function fill(table: Members, pairs: readonly AST.TOMLKeyValue[], depth: number): Members {
    for (const { key, value } of pairs) {
      const names = key.keys.map(nameOf);
      const name = names.pop()!;
      const parent = tableAt(table, names, { value: spanOf(key) });
      parent[name] = convert(value, depth + key.keys.length);
      spots.note(parent, name, { key: spanOf(key.keys.at(-1)!), value: spanOf(value) });
    }
    return table;
  }

  function scalarOf(node: AST.TOMLValue): unknown {
    if (node.kind === "integer") return exactInteger(node.bigint);
    if (node.kind !== "float") return "datetime" in node ? asRfc3339(node.datetime) : node.value;
    return numberAt(source.text.slice(...node.range).replaceAll("_", ""), node.value, source, spanOf(node));
  }

  function convert(node: AST.TOMLContentNode, depth: number): unknown {
    if (node.type === "TOMLValue") return scalarOf(node);
    if (depth >= MAX_DEPTH) throw tooDeep(source, spanOf(node));
    if (node.type === "TOMLInlineTable") return fill(noMembers(), node.body, depth);
    const items = node.elements.map((element) => convert(element, depth + 1));
    node.elements.forEach((element, index) => spots.note(items, index, { value: spanOf(element) }));
    return items;
  }

  const value = noMembers();
  const [top] = body;
  for (const node of top.body) {
    if (node.type === "TOMLKeyValue") fill(value, [node], 0);
    else
      fill(tableAt(value, node.resolvedKey, { value: spanOf(node.key) }), node.body, node.resolvedKey.length);
  }
  const spot = { value: spanOf(top) };
  return {
    ...contentOf(value),
    source,
    start: 0,
    schemaComment: comments.map((comment) => /^:schema\s+(.*\S)/.exec(comment.value)?.[1]).find(Boolean),
    locate: (paths) => paths.map((path) => spots.follow(value, spot, path)),
  };
}
