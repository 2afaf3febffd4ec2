import type { Api } from "jsonverdict/openapi";
import type { Sent } from "./requests.ts";

/** The status that a request is refused with, if any. */
type Refusal = number | undefined;

export type Judge = (request: Sent) => Refusal | Promise<Refusal>;

export interface Source {
  readonly file: string;
  readonly text: string;
}

/** Imports a library. The function that it gives does all the rest, so that is what gets timed. */
type Contender = () => Promise<(source: Source) => Judge | Promise<Judge>>;

type Middleware = (request: never, response: never, next: (error?: unknown) => void) => unknown;

const APP = { param: () => {}, enabled: () => false };

/** Runs middleware as Express does after `express.json()`, on a plain object. It is new each time, as middleware changes it. */
const throughMiddleware =
  (chain: readonly Middleware[]): Judge =>
  ({ method, url, path, query, headers, body }) =>
    new Promise((resolve, reject) => {
      const request = {
        app: APP,
        method,
        url,
        originalUrl: url,
        baseUrl: "",
        path,
        params: {},
        query: { ...query },
        headers,
        body,
        readableEnded: body !== undefined,
      };
      let position = 0;
      function next(error?: unknown): void {
        if (error instanceof Error && "status" in error) resolve(Number(error.status));
        else if (error !== undefined) reject(error);
        else if (position === chain.length) resolve(undefined);
        // The mocks have all that these chains read of Express's request and response.
        else chain[position++]!(request as never, {} as never, next);
      }
      next();
    });

const directly =
  (api: Api): Judge =>
  ({ method, url, headers, body }) =>
    api.validateRequest({ method, url, headers, body }).status;

export const CONTENDERS = {
  async compileApi() {
    const { compileApi } = await import("jsonverdict/openapi");
    return ({ text }) => directly(compileApi(JSON.parse(text)));
  },
  async loadApi() {
    const { loadApi } = await import("jsonverdict/openapi");
    return async ({ file }) => directly(await loadApi(file));
  },
  async expressMiddleware() {
    const { compileApi, expressMiddleware } = await import("jsonverdict/openapi");
    return ({ text }) => throughMiddleware([expressMiddleware(compileApi(JSON.parse(text)))]);
  },
  async "openapi-backend"() {
    const { OpenAPIBackend } = await import("openapi-backend");
    return async ({ text }) => {
      // Without `quick` it compiles every operation at the start, and throws at a `nullable` that has no `type`.
      const backend = await new OpenAPIBackend({ definition: JSON.parse(text), quick: true }).init();
      return ({ method, path, query, headers, body }) =>
        backend.validateRequest({ method, path, query: { ...query }, headers, body }).valid ? undefined : 400;
    };
  },
  async "express-openapi-validator"() {
    const { middleware } = await import("express-openapi-validator");
    return ({ text }) => throughMiddleware(middleware({ apiSpec: JSON.parse(text) }));
  },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof CONTENDERS;
