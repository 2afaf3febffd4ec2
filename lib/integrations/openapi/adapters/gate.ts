// What the adapters for servers have in common.

import { atLeast, ofType, type Expectation } from "../../../base/arguments.ts";
import { formatProblems } from "../../../features/errors/format-problems.ts";
import { refused, routerOf, unrouted } from "../api.ts";
import { BODY } from "../bodies/content.ts";
import { Refusal } from "../findings.ts";
import { headersOf, type HeaderValues } from "../headers.ts";
import type { Operation } from "../operation.ts";
import type { Router } from "../routing/router.ts";
import { targetOf } from "../routing/target.ts";
import type { Api, ApiProblem, HeaderSource, Message, RequestResult } from "../types.ts";

export interface AdapterOptions {
  /** The most bytes of a body that are read, before and after decompression. More is a 413. Default: 1 MiB. */
  readonly maxBodyBytes?: number | undefined;
  /** Whether a request for a path that the document lacks goes on, and gets no 404. Default: `false`. */
  readonly passUnknownPaths?: boolean | undefined;
}

export const ADAPTER_OPTIONS: Readonly<Record<keyof AdapterOptions, Expectation>> = {
  maxBodyBytes: /* @__PURE__ */ atLeast(0),
  passUnknownPaths: /* @__PURE__ */ ofType("boolean"),
};

export interface Decision {
  readonly result: RequestResult;
  readonly passes: boolean;
  readonly operation?: Operation | undefined;
}

/** Gets the body, or throws a `Refusal`. */
export type ReadBody = (headers: HeaderValues, maxBytes: number) => Promise<Message>;

export class Gate {
  readonly maxBodyBytes: number;
  readonly #router: Router;
  readonly #passesUnknown: boolean;

  constructor(api: Api, { maxBodyBytes = 2 ** 20, passUnknownPaths = false }: AdapterOptions) {
    this.#router = routerOf(api);
    this.maxBodyBytes = maxBodyBytes;
    this.#passesUnknown = passUnknownPaths;
  }

  /** A request has to be valid for each operation that the framework might hand it to. */
  async decide(method: string, url: string, source: HeaderSource, readBody: ReadBody): Promise<Decision> {
    const [target, headers] = [targetOf(url), headersOf(source)];
    const routings = this.#router.findLoosely(method.toUpperCase(), target, headers);
    let message: Message | undefined;
    let first: Decision | undefined;
    for (const routing of routings) {
      const { operation } = routing;
      if (!operation)
        return {
          result: unrouted(routing.allowed),
          passes: this.#passesUnknown && routing.allowed.length === 0,
        };
      try {
        if (operation.takesBody) message ??= await readBody(headers, this.maxBodyBytes);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { result: refused(BODY, error, operation), passes: false };
      }
      const result = operation.validateRequest(routing.values, target.query, headers, message ?? {});
      if (!result.valid) return { result, passes: false };
      first ??= { result, passes: true, operation };
    }
    return first!;
  }
}

/** A 405 has to say which methods there are (RFC 9110, section 15.5.6). */
export function headersFor({ status, problems }: RequestResult): Record<string, string> {
  const allowed = status === 405 && problems[0]?.params.allowed;
  return Array.isArray(allowed) ? { allow: allowed.join(", ") } : {};
}

const MOST_IN_MESSAGE = 20;

/** A line for each problem, which starts with its part. */
export const describeProblems = (problems: readonly ApiProblem[]): string =>
  problems
    .slice(0, MOST_IN_MESSAGE)
    .map((problem) => {
      const text = formatProblems([problem]).replace(/^\(root\)/, "");
      const part = problem.name === undefined ? problem.in : `${problem.in} ${JSON.stringify(problem.name)}`;
      return text.startsWith(":") ? part + text : `${part} ${text}`;
    })
    .concat(problems.length > MOST_IN_MESSAGE ? "…" : [])
    .join("\n");
