// The parameters of requests, and the headers of responses.

import { isRequired, refuseMisplacedSchema } from "../../../lib/integrations/openapi/description/slips.ts";
import { mediaRangeOf } from "../../../lib/integrations/openapi/bodies/media-ranges.ts";
import { NOUNS } from "../../../lib/integrations/openapi/parameters/parameter.ts";
import { declarationsIn } from "../../../lib/integrations/openapi/parameters/parameters.ts";
import { Style, type Kind } from "../../../lib/integrations/openapi/parameters/styles.ts";
import { namesInTemplate } from "../../../lib/integrations/openapi/routing/tree.ts";
import type { ParameterLocation } from "../../../lib/integrations/openapi/types.ts";
import type { Operation } from "./operations.ts";
import type { Part } from "./part.ts";
import { compareMediaTypes, compareSchemas, defaultOf, layoutOf, validatorOf } from "./schemas.ts";
import { documentOf, inBoth, only, type Pair, type Scope } from "./scope.ts";

interface Parameter {
  readonly name: string;
  readonly location: ParameterLocation;
  readonly part: Part;
}

/** By what a message has of them: the place of a path's variable, a header's name in any case, and any query string. */
function parametersOf({ path, part, items }: Operation): Map<string, Parameter> {
  const holders = [...items.toReversed(), part].map(({ position }) => position);
  const declared = part
    .read((description) => declarationsIn(description, holders))
    .map(({ name, location, position }) => ({ name, location, part: part.at(position) }));
  const variables = namesInTemplate(path).map((variable, index): [string, Parameter] => {
    const name = variable.replace(/\+$/, "");
    const own = declared.find((each) => each.location === "path" && [name, variable].includes(each.name));
    return [`path ${index}`, own ?? { name, location: "path", part: part.at(undefined) }];
  });
  const keyOf = ({ name, location }: Parameter): string =>
    `${location} ${location === "header" ? name.toLowerCase() : location === "querystring" ? "" : name}`;
  const others = declared.filter(({ location }) => location !== "path");
  return new Map([...variables, ...others.map((each): [string, Parameter] => [keyOf(each), each])]);
}

const headersOf = (response: Part): Map<string, Parameter> =>
  new Map(
    [...response.field("headers").fields()]
      .filter(([name]) => name.toLowerCase() !== "content-type")
      .map(([name, part]) => [name.toLowerCase(), { name, location: "header", part }]),
  );

/** Only what makes a difference to a value of this kind. */
function spellingOf({ name: style, explodes }: Style, kind: Kind, name: string): string {
  const prefix = style === "matrix" ? `matrix, named "${name}"` : style;
  if (kind === "scalar")
    return style === "label" || style === "matrix" || style === "cookie" ? prefix : "plain text";
  if (style === "deepObject" || (style === "simple" && kind === "array")) return style;
  return explodes ? `${style.endsWith("Delimited") ? "form" : prefix}, exploded` : `${prefix}, not exploded`;
}

function compareValues(scope: Scope, sent: Parameter, read: Parameter, what: string): void {
  const pair: Pair = [sent.part, read.part];
  for (const part of pair) part.read((_, position) => refuseMisplacedSchema(position, "schema", "content"));
  const contents = pair.map((part) =>
    part.member("schema").exists ? undefined : [...part.field("content").fields()][0],
  );
  const direction = scope.directionOf(pair);
  const layout = layoutOf(validatorOf(sent.part.member("schema"), direction, true));
  const styles = [sent, read].map(({ part, name, location }) =>
    part.read(
      ({ settings }, position = { ...part.position, value: {} }) =>
        new Style(position, location === "querystring" ? "query" : location, name, layout, settings),
    ),
  );
  for (const kind of styles[0]!.kinds) {
    const [own, other] = [sent, read].map(({ name }, index) => {
      const content = contents[index];
      return content ? mediaRangeOf(content[0]).type : spellingOf(styles[index]!, kind, name);
    });
    if (own === other) continue;
    const message = `The ${what} is written as (${own}) in ${documentOf(sent.part)}, and as (${other}) in ${documentOf(read.part)}.`;
    const changed = ["style", "explode"].find(
      (field) => pair[0].member(field).value !== pair[1].member(field).value,
    );
    return scope.tell(
      "invalid",
      inBoth(pair, (part) => part.member(changed ?? "content")),
      message,
    );
  }
  if (contents[0] && contents[1])
    return compareMediaTypes(scope, [contents[0][1], contents[1][1]], contents[0][0]);

  const schemas = inBoth(pair, (part) => part.member("schema"));
  for (const field of sent.location === "query" ? ["allowEmptyValue", "allowReserved"] : []) {
    const flags = inBoth(pair, (part) => part.member(field));
    if (flags[0].value !== true || flags[1].value === true) continue;
    if (field === "allowReserved" || !validatorOf(schemas[1], direction, true).is(""))
      scope.tell("invalid", flags, only(sent.part, `has ${field} for the ${what}`));
  }
  scope.warnIfChanged(schemas, `default of the ${what}`, (schema) =>
    schema.exists ? defaultOf(schema.compile(direction)) : undefined,
  );
  // RFC 6570, section 2.3, takes the first three for undefined. A path with an empty variable is another path.
  const unsent = [null, [], {}, ...(sent.location === "path" ? [""] : [])];
  compareSchemas(scope, schemas, { isText: true, levels: Infinity, unsent });
}

/** `holders` stand in for the parameters that are missing. */
function compareAll(
  scope: Scope,
  holders: Pair,
  sent: Map<string, Parameter>,
  read: Map<string, Parameter>,
): void {
  for (const [key, { name, location }] of new Map([...sent, ...read])) {
    const [own, other] = [sent.get(key), read.get(key)];
    const what = `${NOUNS[location]} "${name}"`;
    const pair: Pair = [own?.part ?? holders[0].at(undefined), other?.part ?? holders[1].at(undefined)];
    scope.within({ part: [scope.use?.part, what].filter(Boolean).join(", ") }, (inner) => {
      const [isSent, isNeeded] = pair.map(
        (part) => location === "path" || part.read((_, at) => isRequired(at)),
      );
      if (isNeeded && !isSent)
        scope.tell(
          "invalid",
          inBoth(pair, (part) => part.member("required")),
          only(pair[1], `requires the ${what}`),
        );
      else if (!own || !other) scope.warnIfRemoved(pair, `the ${what}`);
      if (own && other) compareValues(inner, own, other, what);
    });
  }
}

export function compareParameters(scope: Scope, caller: Operation, called: Operation): void {
  const holders = inBoth([caller.part, called.part], (part) => part.member("parameters"));
  const [sent, read] = [parametersOf(caller), parametersOf(called)];
  const [isWhole, isWholeToo] = [sent, read].map((parameters) => parameters.has("querystring "));
  const hasQuery = [...sent.keys(), ...read.keys()].some((key) => key.startsWith("query "));
  if (isWhole !== isWholeToo && hasQuery) {
    scope.tell("unchecked", holders, "Query parameters are not compared with a querystring parameter.");
    for (const parameters of [sent, read])
      for (const key of parameters.keys()) if (key.startsWith("query")) parameters.delete(key);
  }
  compareAll(scope, holders, sent, read);
}

export function compareHeaders(scope: Scope, responses: Pair): void {
  const holders = inBoth(responses, (part) => part.member("headers"));
  compareAll(scope, holders, headersOf(responses[0]), headersOf(responses[1]));
}
