import type { Path, Spot } from "./document.ts";
import { jsonc } from "./json-parse.ts";
import type { Span } from "./source.ts";

/** The paths that are sought, as a tree. */
interface Sought {
  readonly children: Map<string, Sought>;
  spot?: Spot;
}

interface Open {
  readonly sought: Sought | undefined;
  readonly start: number;
  readonly key: Span | undefined;
  items: number;
}

/** Finds paths in one pass over valid JSON, with or without comments. It builds no tree, so any file fits in memory. */
export function locateInJson(text: string, paths: readonly Path[]): Spot[] {
  const root: Sought = { children: new Map() };
  const trails = paths.map((path) => {
    const trail = [root];
    for (const segment of path.map(String)) {
      const { children } = trail.at(-1)!;
      if (!children.has(segment)) children.set(segment, { children: new Map() });
      trail.push(children.get(segment)!);
    }
    return trail;
  });

  const open: Open[] = [];
  let member: { name: string; key: Span } | undefined;
  function begin(start: number): void {
    const parent = open.at(-1);
    const sought = parent ? parent.sought?.children.get(member?.name ?? String(parent.items++)) : root;
    open.push({ sought, start, key: member?.key, items: 0 });
    member = undefined;
  }
  function end(offset: number, length: number): void {
    const { sought, start, key } = open.pop()!;
    if (sought) sought.spot = { key, value: { start, end: offset + length } };
  }
  jsonc().visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (name, start, length) =>
        void (member = { name, key: { start, end: start + length } }),
      onLiteralValue(_, start, length) {
        begin(start);
        end(start, length);
      },
    },
    { allowTrailingComma: true },
  );
  // A tsconfig.json may hold no value.
  root.spot ??= { key: undefined, value: { start: 0, end: 0 } };
  return trails.map((trail) => trail.findLast(({ spot }) => spot)!.spot!);
}
