/**
 * A Markdown table, padded so that it also reads well in a terminal. The first row is the heading. The first
 * `textColumns` columns are aligned left and the others right.
 */
export function markdownTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const [heading = [], ...body] = rows;
  const widths = heading.map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (row: readonly string[]): string => {
    const cells = widths.map((width, column) => {
      const cell = row[column] ?? "";
      return column < textColumns ? cell.padEnd(width) : cell.padStart(width);
    });
    return `| ${cells.join(" | ")} |`;
  };
  const rule = widths.map((width, column) => (column < textColumns ? "-" : ":").padStart(width, "-"));
  return [heading, rule, ...body].map(line).join("\n");
}

/** Messages from other libraries may hold anything, so each is set as code. */
export const codeSpan = (text: string): string => `\`${text.replaceAll("`", "'")}\``;

/** Puts the figures between the page's two markers of that name. */
export function replaceFigures(page: string, name: string, figures: string): string {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const start = page.indexOf(opening);
  const end = page.indexOf(closing, start);
  if (start < 0 || end < 0) throw new Error(`The page needs ${opening} and, after it, ${closing}.`);
  return `${page.slice(0, start)}${opening}\n\n${figures}\n\n${page.slice(end)}`;
}
