import { childOf } from "../../../base/values/json.ts";
import { setMember } from "../../../base/values/members.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import { faultAt, type Description } from "../description/description.ts";
import { Refusal, shown, type Findings } from "../findings.ts";
import type { HeaderValues } from "../headers.ts";
import type { ApiSettings } from "../options.ts";
import type { ApiParams, ParameterLocation } from "../types.ts";
import { cookiesIn, decodeForm, decodePercents, pairsIn, type Pairs } from "./pairs.ts";
import { isLocation, Parameter } from "./parameter.ts";

/** Other fields describe these, so the specification has parameters with their names ignored. */
const DESCRIBED_ELSEWHERE = /^(?:accept|content-type|authorization)$/i;

export interface Declaration {
  readonly name: string;
  readonly location: ParameterLocation;
  readonly position: Position;
}

/** The parameters of some holders, where a later holder's replace an earlier one's. */
export function declarationsIn(description: Description, holders: readonly Position[]): Declaration[] {
  const declarations = new Map<string, Declaration>();
  for (const holder of holders) {
    for (const [, position] of description.fields(description.field(holder, "parameters"))) {
      const [name, location] = [childOf(position.value, "name"), childOf(position.value, "in")];
      if (typeof name !== "string" || !isLocation(location))
        throw faultAt(
          position,
          'a parameter needs a "name", and an "in" that is path, query, header, cookie or querystring.',
        );
      if (location === "header" && DESCRIBED_ELSEWHERE.test(name)) continue;
      declarations.set(`${location} ${location === "header" ? name.toLowerCase() : name}`, {
        name,
        location,
        position,
      });
    }
  }
  return [...declarations.values()];
}

export const noParams = (): ApiParams => ({ path: {}, query: {}, header: {}, cookie: {}, querystring: {} });

/** All those of one operation. */
export class Parameters {
  readonly #settings: ApiSettings;
  /** One for each variable of the path. */
  readonly #inPath: readonly Parameter[];
  readonly #others: Readonly<Record<Exclude<ParameterLocation, "path">, readonly Parameter[]>>;
  /** The names of the parameters and of the API keys. */
  readonly #taken: Readonly<Record<"query" | "cookie", ReadonlySet<string>>>;

  constructor(
    description: Description,
    declarations: readonly Declaration[],
    variables: readonly string[],
    apiKeys: readonly Omit<Declaration, "position">[],
  ) {
    const compiled = ({ position, name, location }: Declaration): Parameter =>
      new Parameter(description, position, name, location, "request");
    const at = <T extends { location: string }>(list: readonly T[], wanted: string): T[] =>
      list.filter(({ location }) => location === wanted);
    const all = (location: string): Parameter[] => at(declarations, location).map(compiled);
    const namesAt = (location: string): Set<string> =>
      new Set(at([...declarations, ...apiKeys], location).map(({ name }) => name));
    const blank = { ...description.root, value: {} };
    this.#settings = description.settings;
    this.#inPath = variables.map((name) =>
      compiled(
        at(declarations, "path").find((each) => each.name === name) ?? {
          name,
          location: "path",
          position: blank,
        },
      ),
    );
    this.#others = {
      query: all("query"),
      header: all("header"),
      cookie: all("cookie"),
      querystring: all("querystring"),
    };
    this.#taken = { query: namesAt("query"), cookie: namesAt("cookie") };
  }

  read(pathValues: readonly string[], query: string, headers: HeaderValues, findings: Findings): ApiParams {
    const params = noParams();
    const { header, querystring, cookie } = this.#others;
    function put(parameter: Parameter, given: string | Pairs | undefined, taken?: ReadonlySet<string>): void {
      const value = parameter.read(given, findings, taken);
      if (value !== undefined) setMember(params[parameter.location], parameter.name, value);
    }
    this.#inPath.forEach((parameter, index) => put(parameter, pathValues[index]));
    for (const parameter of querystring) put(parameter, query || undefined);
    if (querystring.length === 0 || this.#others.query.length > 0) {
      const pairs = this.#queryPairs(query, findings);
      if (pairs) for (const parameter of this.#others.query) put(parameter, pairs, this.#taken.query);
    }
    for (const parameter of header) put(parameter, headers.get(parameter.name.toLowerCase()));
    if (cookie.length > 0) {
      const pairs = this.#cookies(headers, findings);
      if (pairs) for (const parameter of cookie) put(parameter, pairs, this.#taken.cookie);
    }
    return params;
  }

  #cookies(headers: HeaderValues, findings: Findings): Pairs | undefined {
    try {
      return cookiesIn(headers.get("cookie") ?? "", this.#settings.maxParameters);
    } catch (error) {
      return findings.blame({ in: "cookie" }, error);
    }
  }

  #queryPairs(query: string, findings: Findings): Pairs | undefined {
    const { maxParameters, refuseUndeclared, explain } = this.#settings;
    let pairs: Pairs;
    try {
      pairs = pairsIn(query, "&", maxParameters, decodeForm);
    } catch (error) {
      return findings.blame({ in: "query" }, error);
    }
    if (!refuseUndeclared && !query.includes("%")) return pairs;
    const most = findings.problems.length + explain.maxErrors;
    for (const [name, values] of pairs) {
      if (findings.problems.length >= most) break;
      try {
        if (this.#taken.query.has(name) || this.#others.query.some((each) => each.claims(name, false)))
          continue;
        if (refuseUndeclared) throw new Refusal("undeclared", "The operation has no such query parameter.");
        // It is ignored, but the application's own parser may choke on it.
        values.forEach(decodePercents);
      } catch (error) {
        findings.blame({ in: "query", name: shown(name) }, error);
      }
    }
    return pairs;
  }
}
