// A version that reads the other's files is compared with itself, and would pass for compatible.

import { equal } from "../../lib/base/values/equality.ts";
import { groupBy } from "../../lib/base/values/grouping.ts";
import { isFileUri, isUrl, nameOf, withoutFragment } from "../../lib/features/files/address.ts";
import type { SchemaFile } from "../../lib/features/files/locations.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import { realNameOf } from "../commands/produce.ts";
import type { Finding } from "../report/finding.ts";
import { identifierOf, SchemaReadError } from "../schemas/schemas.ts";
import type { Side } from "./side.ts";

const MOST_NAMED = 3;

/** The deeper the folder that holds both, the nearer. Within that, the fewer folders lead down to the file. */
function nearnessOf(file: SchemaFile, uri: string): number {
  if (file.name === nameOf(uri)) return Infinity;
  const [own, others] = [file.uri, withoutFragment(uri)].map((each) => each.split("/").slice(0, -1));
  const parting = own!.findIndex((folder, index) => folder !== others![index]);
  return 1000 * (parting < 0 ? own!.length : parting) - own!.length;
}

/** Of the files that have one `$id`, only the nearest to the version at `uri`. The other version is at `otherUri`. */
export function filesFor(uri: string, otherUri: string, files: readonly SchemaFile[]): SchemaFile[] {
  // The `$id` of a local version is often the address of the published one.
  const isRival = (file: SchemaFile): boolean =>
    !isFileUri(uri) && file.name === nameOf(otherUri) && identifierOf(file) === nameOf(uri);
  const claims = groupBy(
    new Set(files.filter((file) => !isRival(file))),
    (file) => identifierOf(file) ?? file.name,
  );
  return Array.from(claims, ([id, claimants]) => {
    const nearness = Math.max(...claimants.map((file) => nearnessOf(file, uri)));
    const [nearest, ...others] = claimants.filter((file) => nearnessOf(file, uri) === nearness);
    const twin = others.find(({ document }) => !equal(document.value, nearest!.document.value));
    if (twin === undefined) return nearest!;
    const message = `${nearest!.name} has the $id ${id} too, and lies as near to ${nameOf(uri)}. Give each version a folder of its own.`;
    throw new SchemaReadError(twin.name, new ReadError(message));
  });
}

/** The name of each, by one that is the same for all the links to a file. */
function filesUsedBy(side: Side): Map<string, string> {
  const files = [side.uri, ...side.used].flatMap((uri) => side.find(uri)?.file ?? []);
  const names = files.map(({ name }) => side.shown(name));
  return new Map(names.map((name) => [isUrl(name) ? name : realNameOf(name), name]));
}

export function sharedFileWarnings(old: Side, latest: Side): Finding[] {
  const earlier = filesUsedBy(old);
  // Two schemas of one file are compared on purpose.
  const isMeant = (name: string): boolean =>
    old.uri !== latest.uri && name === old.fileName && name === latest.fileName;
  const shared = [...filesUsedBy(latest)].flatMap(([real, name]) =>
    earlier.has(real) && !isMeant(name) ? name : [],
  );
  if (shared.length === 0) return [];
  const more = shared.length > MOST_NAMED ? ` and ${shared.length - MOST_NAMED} more` : "";
  const message = `Both versions read ${shared.slice(0, MOST_NAMED).join(", ")}${more}, so no change there can be seen. To compare that too, give each version a folder with its own files.`;
  return [{ kind: "warning", file: latest.fileName, message, facts: { shared } }];
}
