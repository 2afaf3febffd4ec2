/** The two spellings that yaml-language-server reads. A remark or another setting may follow the schema. */
const SCHEMA_COMMENT =
  /^#\s*(?:yaml-language-server\s*:.*?\$schema[=:]|\$schema:)\s*(\S.*?)(?:\s(?:#|[\w$-]+=).*)?$/;

export interface SchemaComment {
  /** It holds for the documents whose content starts at this offset or later. */
  readonly from: number;
  readonly schema: string;
}

/**
 * The first schema comment in the header of each document of a YAML stream. A header is the comments before the
 * content, on both sides of the "---". No text can hold a line that starts with that marker, so lines are enough.
 */
export function schemaComments(text: string): SchemaComment[] {
  const comments: SchemaComment[] = [];
  if (!text.includes("$schema")) return comments;
  let part: "start" | "header" | "content" = "start";
  let isNamed = false;
  /** The first since the last line of content. It counts only if a new document comes next. */
  let trailing: string | undefined;
  let from = 0;

  for (const line of text.split("\n")) {
    const marker = /^(?:---|\.\.\.)(?!\S)/.exec(line)?.[0] ?? "";
    const rest = line.slice(marker.length).trim();
    const schema = SCHEMA_COMMENT.exec(rest)?.[1]?.trimEnd();
    if (marker && part !== "start") {
      isNamed = trailing !== undefined;
      if (trailing !== undefined) comments.push({ from, schema: trailing });
      trailing = undefined;
    }
    if (marker) part = marker === "---" ? "header" : "start";

    if (rest !== "" && !rest.startsWith("#") && !(part === "start" && line.startsWith("%"))) {
      part = "content";
      trailing = undefined;
    } else if (part === "content") {
      // An indented line may be part of a block of text.
      if (line.startsWith("#")) trailing ??= schema;
    } else if (schema !== undefined && !isNamed) {
      comments.push({ from, schema });
      isNamed = true;
    }
    from += line.length + 1;
  }
  return comments;
}
