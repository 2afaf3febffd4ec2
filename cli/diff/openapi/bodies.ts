// Pairs request bodies by media type, and responses by status and media type.

import { fitOf, mediaRangeOf, mediaRangesIn } from "../../../lib/integrations/openapi/bodies/media-ranges.ts";
import { ownNamesIn } from "../../../lib/integrations/openapi/description/description.ts";
import { isRequired, refuseMisplacedSchema } from "../../../lib/integrations/openapi/description/slips.ts";
import { hasContent, statusFor } from "../../../lib/integrations/openapi/responses.ts";
import { compareHeaders } from "./parameters.ts";
import type { Part } from "./part.ts";
import { compareMediaTypes } from "./schemas.ts";
import { inBoth, only, type Pair, type Scope } from "./scope.ts";

/** The key of a `content` that describes a media type, or all of a range. */
function keyFor(wanted: string, keys: readonly string[]): string | undefined {
  const actual = mediaRangeOf(wanted);
  const fits = keys.map((key) => Math.max(0, ...mediaRangesIn(key).map((range) => fitOf(range, actual))));
  const best = Math.max(0, ...fits);
  return keys.includes(wanted) ? wanted : best > 0 ? keys[fits.indexOf(best)] : undefined;
}

const contentsOf = (holders: Pair): Pair =>
  inBoth(holders, (holder) => {
    holder.read((_, position) => refuseMisplacedSchema(position, "content"));
    return holder.field("content");
  });

const keysOf = (map: Part): string[] => [...map.fields().keys()];

/** Compares the schemas of each media type that both have. Gives the keys that the other lacks, for each of the two. */
function compareContents(scope: Scope, contents: Pair): [sent: string[], read: string[]] {
  const [sent, read] = [keysOf(contents[0]), keysOf(contents[1])];
  // A range that is sent holds each narrower one that is read.
  const narrower = read.filter((key) => !sent.includes(key) && keyFor(key, sent)?.includes("*"));
  for (const type of [...sent, ...narrower]) {
    const [own, other] = [keyFor(type, sent)!, keyFor(type, read)];
    if (other === undefined) continue;
    const part = sent.length > 1 || read.length > 1 ? `${scope.use!.part}, ${type}` : scope.use!.part;
    scope.within({ part }, (inner) =>
      compareMediaTypes(inner, [contents[0].field(own), contents[1].field(other)], type),
    );
  }
  const isMet = (key: string): boolean => sent.some((type) => keyFor(type, [key]) !== undefined);
  return [
    sent.filter((key) => keyFor(key, read) === undefined),
    read.filter((key) => keyFor(key, sent) === undefined && !isMet(key)),
  ];
}

export function compareRequestBodies(scope: Scope, operations: Pair): void {
  const bodies = inBoth(operations, (operation) => operation.field("requestBody"));
  const [isSent, isNeeded] = bodies.map((body) => body.read((_, position) => isRequired(position)));
  if (isNeeded && !isSent)
    scope.tell(
      "invalid",
      inBoth(bodies, (body) => body.member("required")),
      only(bodies[1], "requires a request body"),
    );
  const contents = contentsOf(bodies);
  for (const type of compareContents(scope, contents)[0])
    scope.tell("invalid", contents, only(bodies[0], `has the request body ${type}`));
}

function compareResponse(scope: Scope, responses: Pair, hasBody: boolean): void {
  compareHeaders(scope, responses);
  if (!hasBody) return;
  const contents = contentsOf(responses);
  const [unread, unsent] = compareContents(scope, contents);
  for (const type of unsent)
    scope.tell("invalid", contents, only(contents[1], `has the response body ${type}`));
  if (unsent.length > 0 || !contents[1].exists) return;
  for (const type of unread)
    scope.tell(
      "warning",
      contents,
      only(contents[0], `has the response body ${type}, so a client should get it only if it asks`),
    );
}

const isSuccess = (status: string): boolean => status.startsWith("2");

/** Beside a success of its own, a `default` is meant for errors. */
function describing(status: string, keys: readonly string[]): string | undefined {
  const key = statusFor(status, keys);
  return key === "default" && isSuccess(status) && keys.some(isSuccess) ? undefined : key;
}

/** The first of the operations is that of the party which responds. */
export function compareResponses(scope: Scope, operations: Pair, method: string): void {
  const maps = inBoth(operations, (operation) => operation.field("responses"));
  const [sent = [], read = []] = maps.map((map) => map.read((_, position) => ownNamesIn(position)));
  if (read.some(isSuccess) && !sent.some((status) => isSuccess(status) || status === "default"))
    scope.tell("warning", maps, only(maps[1], "has a response for success"));
  for (const status of new Set([...sent, ...read])) {
    const [own, other] = [describing(status, sent), describing(status, read)];
    if (own === undefined) continue;
    if (other !== undefined) {
      const hasBody = hasContent(method, /^\d+$/.test(status) ? Number(status) : 200);
      scope.within({ part: `response ${status}` }, (inner) =>
        compareResponse(inner, [maps[0].field(own), maps[1].field(other)], hasBody),
      );
    } else if (read.length > 0) {
      // A client has to be ready for errors and redirects that it was not told of.
      const kind = isSuccess(status) ? "invalid" : "warning";
      scope.tell(
        kind,
        inBoth(maps, (map) => map.member(status)),
        only(maps[0], `has the response ${status}`),
      );
    }
  }
}
