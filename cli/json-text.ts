import { isComposite } from "../lib/features/files/document.ts";

/** As `JSON.stringify`, and a `bigint` is written with all its digits. */
export function toJson(value: unknown, indent: string = ""): string {
  try {
    return JSON.stringify(value, undefined, indent) ?? "null";
  } catch (error) {
    // It is several times faster, but refuses a `bigint`.
    if (!(error instanceof TypeError)) throw error;
    return withBigints(value, indent, "");
  }
}

function withBigints(value: unknown, indent: string, margin: string): string {
  if (typeof value === "bigint") return String(value);
  if (!isComposite(value)) return JSON.stringify(value) ?? "null";
  const inner = margin + indent;
  const parts = Array.isArray(value)
    ? value.map((item) => withBigints(item, indent, inner))
    : Object.entries(value)
        .filter(([, member]) => member !== undefined)
        .map(
          ([name, member]) => `${JSON.stringify(name)}:${indent && " "}${withBigints(member, indent, inner)}`,
        );
  const body =
    indent && parts.length > 0 ? `\n${inner}${parts.join(`,\n${inner}`)}\n${margin}` : parts.join(",");
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}
