// Where an operation is served, and to whom.

import { isArray } from "../../../lib/base/values/json.ts";
import type { Part } from "./part.ts";
import { inBoth, only, type Pair, type Scope } from "./scope.ts";

const textIn = (part: Part, name: string): string => {
  const { value } = part.member(name);
  return typeof value === "string" ? value : "";
};

/** `sharesPath` says that some server of each has the operation at the same path. */
export function compareServers(scope: Scope, pair: Pair, sharesPath: boolean): void {
  const [used = [], offered = []] = pair.map((servers) => [...servers.fields().values()]);
  if (!sharesPath) {
    // A document without servers may only have left them unsaid.
    const kind = used.length > 0 && offered.length > 0 ? "invalid" : "warning";
    return scope.tell(kind, pair, "The servers of the two documents have no base path in common.");
  }
  const [old, latest] = pair[0].side.age === "old" ? [used, offered] : [offered, used];
  const kept = new Set(latest.map((server) => server.digest()));
  for (const server of old)
    if (!kept.has(server.digest()))
      scope.tell("warning", pair, `The server ${textIn(server, "url")} has been removed or changed.`);
}

const schemeOf = (requirement: Part, name: string): Part =>
  requirement.root.field("components").field("securitySchemes").field(name);

/** How a client presents its credentials. */
function methodOf(scheme: Part): string {
  const [type, location, name, http] = ["type", "in", "name", "scheme"].map((field) => textIn(scheme, field));
  return `${type} ${location} ${location === "header" ? name!.toLowerCase() : name} ${http!.toLowerCase()}`;
}

/** How a client gets them. */
const issuerOf = (scheme: Part): string =>
  ["flows", "openIdConnectUrl", "oauth2MetadataUrl"].map((field) => scheme.member(field).digest()).join();

const scopesIn = ({ value }: Part): readonly unknown[] => (isArray(value) ? value : []);

/** The definitions of the schemes by which one Security Requirement Object meets another, if it does. */
function schemesMeeting(held: Part, needed: Part): Pair[] | undefined {
  const pairs: Pair[] = [];
  for (const [name, scopes] of needed.fields()) {
    const wanted = schemeOf(needed, name);
    const match = [...held.fields()].find(([own, granted]) => {
      const scheme = schemeOf(held, own);
      const isRenamed = (): boolean =>
        !schemeOf(needed, own).exists && scheme.exists && scheme.digest() === wanted.digest();
      const isSame = own === name ? methodOf(scheme) === methodOf(wanted) : isRenamed();
      return isSame && scopesIn(scopes).every((each) => scopesIn(granted).includes(each));
    });
    if (match === undefined) return undefined;
    pairs.push([schemeOf(held, match[0]), wanted]);
  }
  return pairs;
}

function nameOf(requirement: Part): string {
  const names = Array.from(requirement.fields(), ([name, scopes]) =>
    scopesIn(scopes).length > 0 ? `"${name}" (${scopesIn(scopes).join(", ")})` : `"${name}"`,
  );
  return names.length > 0
    ? `with the credentials ${names.join(" and ")} as it defines them`
    : "without credentials";
}

/** Each way to be let in has to remain one. */
export function compareSecurity(scope: Scope, operations: Pair, inherits: boolean): void {
  const pair = inBoth(operations, (operation) => {
    const own = operation.field("security");
    const common = operation.root.field("security");
    return !own.exists && inherits && common.exists ? common : own;
  });
  const [held = [], needed = []] = pair.map((list) => {
    const requirements = [...list.fields().values()];
    return requirements.length > 0 ? requirements : [list.at(undefined)];
  });
  for (const requirement of held) {
    const ways = needed.map((each) => schemesMeeting(requirement, each)).filter((way) => way !== undefined);
    const changes = ways.map((way) => way.filter(([own, wanted]) => issuerOf(own) !== issuerOf(wanted)));
    if (ways.length === 0)
      scope.tell("invalid", pair, only(requirement, `lets a request in ${nameOf(requirement)}`));
    else if (changes.every(({ length }) => length > 0))
      scope.tell(
        "unchecked",
        changes[0]![0]!,
        "The flows or the URLs of this security scheme differ, and are not compared.",
      );
  }
}
