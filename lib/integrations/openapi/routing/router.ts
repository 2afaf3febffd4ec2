import { isSchemaError, type SchemaError } from "../../../base/exceptions.ts";
import { childOf } from "../../../base/values/json.ts";
import { METHODS } from "../../../dialects/openapi/objects.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import { stepInto } from "../../../documents/referencing/resolver.ts";
import { ownNamesIn, type Description } from "../description/description.ts";
import type { HeaderValues } from "../headers.ts";
import { Operation } from "../operation.ts";
import type { ApiFault } from "../types.ts";
import { asBasePath, basePathsOf } from "./servers.ts";
import type { Target } from "./target.ts";
import { namesInTemplate, PathTree, type Comparison } from "./tree.ts";

/** An operation under one base path, or else why its Path Item Object cannot be read. */
type Route =
  { readonly operation: Operation; readonly serverVariables: number } | { readonly error: SchemaError };

export interface Match {
  readonly operation: Operation;
  /** Those of the path's variables, not decoded. */
  readonly values: readonly string[];
}

/** `allowed` are the methods that the path has. There are none if no path matches. */
export type Routing = Match | { readonly operation?: undefined; readonly allowed: readonly string[] };

const EXACT: Comparison = { decodes: true, ignoresCase: false, spans: false };

/** Express compares a path as it was sent and in any case. Others decode it first. */
const AS_FRAMEWORKS_DO: readonly Comparison[] = [
  { decodes: false, ignoresCase: true, spans: false },
  { decodes: true, ignoresCase: true, spans: false },
];

/**
 * Some documents tell the operations of one path apart by a query or a fragment in its key, as in `/{Bucket}?tagging`
 * or `/#Action=Run`. This is how many of those marks a request has, or -1 if it lacks one.
 */
function marksMet({ path }: Operation, { query, fragment }: Target, headers: HeaderValues): number {
  const marks = [...new URLSearchParams(/[?#](.*)/.exec(path)?.[1])];
  const given = new URLSearchParams(`${query}&${fragment}`);
  const isMet = ([name, value]: [string, string]): boolean => {
    const found = given.get(name) ?? headers.get(name.toLowerCase());
    return found !== undefined && (value === "" || value.includes("{") || found === value);
  };
  return marks.every(isMet) ? marks.length : -1;
}

/** By method. `chain` is a Path Item Object, and those that its `$ref` leads to. */
export function operationsIn(description: Description, chain: readonly Position[]): Map<string, Position> {
  const declared = new Map<string, Position>();
  for (const item of chain.toReversed()) {
    for (const [method, position] of description.fields(description.field(item, "additionalOperations")))
      declared.set(method.toUpperCase(), position);
    for (const method of METHODS) {
      const position = description.field(item, method);
      if (position) declared.set(method.toUpperCase(), position);
    }
  }
  return declared;
}

export class Router {
  readonly operations: Operation[] = [];
  readonly faults: ApiFault[] = [];
  readonly #tree = new PathTree<Route>();
  readonly #pathsByShape = new Map<string, string>();
  readonly #description: Description;

  constructor(description: Description) {
    this.#description = description;
    const paths = description.field(description.root, "paths");
    const bases = this.#basePathsOf([description.root]) ?? [""];
    for (const path of ownNamesIn(paths)) {
      try {
        this.#addPathItem(path, description.chainFrom(stepInto(paths!, path)!), bases);
      } catch (error) {
        if (!isSchemaError(error)) throw error;
        this.faults.push({ method: undefined, path, message: error.message });
        for (const base of bases) this.#tree.add(templateOf(base, path), [{ error }]);
      }
    }
  }

  /** Throws if the path is one that cannot be read. */
  find(method: string, target: Target, headers: HeaderValues, comparison: Comparison = EXACT): Routing {
    const allowed: string[] = [];
    let match: Match | undefined;
    this.#tree.search(target.path, comparison, (routes, all, spanning) => {
      const fitting: Match[] = [];
      for (const route of routes) {
        if ("error" in route) {
          if (spanning === undefined) throw route.error;
          continue;
        }
        const { operation, serverVariables } = route;
        if (spanning !== undefined && !operation.spansSegments(spanning - serverVariables)) continue;
        allowed.push(operation.method);
        if (operation.method === method || (method === "HEAD" && operation.method === "GET"))
          fitting.push({ operation, values: serverVariables > 0 ? all.slice(serverVariables) : all });
      }
      const rank = ({ operation }: Match): number =>
        marksMet(operation, target, headers) + Number(operation.method === method) / 2;
      match = fitting.length > 1 ? fitting.reduce((a, b) => (rank(b) > rank(a) ? b : a)) : fitting[0];
      return match !== undefined;
    });
    if (match) return match;
    if (!comparison.spans) return this.find(method, target, headers, { ...comparison, spans: true });
    return { allowed: [...new Set(allowed.includes("GET") ? [...allowed, "HEAD"] : allowed)] };
  }

  /** All that a framework might take a request for, the exact match first. There is at least one. */
  findLoosely(method: string, target: Target, headers: HeaderValues): Routing[] {
    const tidy = target.path.replace(/[\\/]+/g, "/").replace(/\/$/, "");
    const routings = [this.find(method, target, headers)];
    for (const comparison of target.path.includes("%") ? AS_FRAMEWORKS_DO : AS_FRAMEWORKS_DO.slice(1)) {
      const near = (path: string): Routing => this.find(method, { ...target, path }, headers, comparison);
      // A document may have the path both with a slash at its end and without, and then the request says which.
      const [first, second] = target.path.endsWith("/") ? [`${tidy}/`, tidy] : [tidy, `${tidy}/`];
      const routing = near(first);
      routings.push(...(routing.operation ? [routing] : [routing, near(second)]));
    }
    const matches = routings.filter(
      ({ operation }, index) =>
        operation && routings.findIndex((other) => other.operation === operation) === index,
    );
    const known = routings.find((routing) => !routing.operation && routing.allowed.length > 0);
    return matches.length > 0 ? matches : [known ?? routings[0]!];
  }

  /** Templates that differ only in the names of their variables match the same requests, and the first gets them. */
  #noteTwin({ method, path }: Operation, bases: readonly string[]): void {
    const key = `${method} ${bases.join()} ${path.replace(/\{[^{}]*\}/g, "{}")}`;
    const first = this.#pathsByShape.get(key);
    if (first === undefined) this.#pathsByShape.set(key, path);
    else
      this.faults.push({ method, path, message: `No request reaches it: ${first} matches the same paths.` });
  }

  /** Those of the first holder that has `servers`. */
  #basePathsOf(holders: readonly Position[]): readonly string[] | undefined {
    const description = this.#description;
    const { basePaths } = description.settings;
    if (basePaths) return basePaths.map(asBasePath);
    const holder = holders.find(({ value }) => childOf(value, "servers") !== undefined);
    return (
      holder &&
      basePathsOf(description.fields(description.field(holder, "servers")).map(([, { value }]) => value))
    );
  }

  /** `chain` is the Path Item Object, and those that its `$ref` leads to. */
  #addPathItem(path: string, chain: readonly Position[], outerBases: readonly string[]): void {
    const description = this.#description;
    const declared = operationsIn(description, chain);
    const pathBases = this.#basePathsOf(chain) ?? outerBases;
    for (const [method, position] of declared) {
      const operation = new Operation(description, method, path, position, chain);
      const bases = this.#basePathsOf([position]) ?? pathBases;
      this.#noteTwin(operation, bases);
      for (const base of bases)
        this.#tree.add(templateOf(base, path), [
          { operation, serverVariables: base.includes("{") ? namesInTemplate(base).length : 0 },
        ]);
      this.operations.push(operation);
    }
  }
}

const templateOf = (base: string, key: string): string =>
  base + (key.startsWith("/") ? "" : "/") + key.replace(/[?#].*/, "");
