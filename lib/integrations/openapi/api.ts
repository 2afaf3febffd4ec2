import { checkArgument, ofType } from "../../base/arguments.ts";
import { NO_BASE } from "../../base/no-base.ts";
import { viewOf } from "../../registry/registry.ts";
import { shareNodes } from "../../registry/sharing.ts";
import { Description, registryFor, requireOpenApi } from "./description/description.ts";
import { takeIn } from "./description/intake.ts";
import { retrieveDescription } from "./description/retrieve.ts";
import { Findings, Refusal } from "./findings.ts";
import { headersOf } from "./headers.ts";
import type { Operation } from "./operation.ts";
import { settingsOf, type ApiOptions } from "./options.ts";
import { noParams } from "./parameters/parameters.ts";
import { Router } from "./routing/router.ts";
import { targetOf, type Target } from "./routing/target.ts";
import type { Api, ApiRequest, ApiResponse, MessagePart, RequestResult, ResponseResult } from "./types.ts";

const routers = new WeakMap<Api, Router>();

/** What the adapters need of an API. */
export function routerOf(api: Api): Router {
  const router = routers.get(api);
  if (!router)
    throw new TypeError("Expected an API, as compileApi gives it. The result of loadApi has to be awaited.");
  return router;
}

/** The result for a request that is refused before its parameters are read. */
export function refused(part: MessagePart, refusal: Refusal, operation?: Operation): RequestResult {
  const findings = new Findings();
  findings.refuse(part, refusal);
  const { status, problems, unchecked } = findings;
  return {
    valid: false,
    status,
    operation: operation?.summary,
    params: noParams(),
    body: undefined,
    problems,
    unchecked,
  };
}

/** `allowed` are the methods that the path has. */
export const unrouted = (allowed: readonly string[]): RequestResult =>
  allowed.length === 0
    ? refused({ in: "path" }, new Refusal("path", "No operation has this path.", {}, 404))
    : refused(
        { in: "method" },
        new Refusal("method", `This path takes only ${allowed.join(", ")}.`, { allowed }, 405),
      );

export function validateResponseTo(
  operation: Operation,
  method: string,
  response: ApiResponse,
): ResponseResult {
  checkArgument("The status", response.status, ofType("number"));
  const findings = new Findings();
  const body = operation.responses.read(method, response, findings);
  const { problems, unchecked } = findings;
  return { valid: problems.length === 0, operation: operation.summary, body, problems, unchecked };
}

function requestLineOf({
  method,
  url,
}: Pick<ApiRequest, "method" | "url">): [method: string, target: Target] {
  if (typeof method !== "string" || !(typeof url === "string" || url instanceof URL))
    throw new TypeError('A request needs a "method" and a "url".');
  return [method.toUpperCase(), targetOf(String(url))];
}

function apiOf(description: Description): Api {
  shareNodes();
  const router = new Router(description);
  const api: Api = {
    validateRequest(request) {
      const [method, target] = requestLineOf(request);
      const headers = headersOf(request.headers);
      const routing = router.find(method, target, headers);
      return routing.operation
        ? routing.operation.validateRequest(routing.values, target.query, headers, request)
        : unrouted(routing.allowed);
    },
    validateResponse(request, response) {
      const [method, target] = requestLineOf(request);
      const routing = router.find(method, target, headersOf(request.headers));
      if (routing.operation) return validateResponseTo(routing.operation, method, response);
      const { valid, operation, body, problems, unchecked } = unrouted(routing.allowed);
      return { valid, operation, body, problems, unchecked };
    },
    findFaults: () => [
      ...router.faults,
      ...router.operations.flatMap((operation) =>
        operation
          .findFaults()
          .map((message) => ({ method: operation.method, path: operation.path, message })),
      ),
    ],
  };
  routers.set(api, router);
  return api;
}

/** An API from an OpenAPI 3.0, 3.1 or 3.2 document that refers to no other. Nothing is retrieved. */
export function compileApi(document: object, options: ApiOptions = {}): Api {
  if (typeof document === "string" || document instanceof URL)
    throw new TypeError("compileApi takes a parsed document. For a path or a URL, use loadApi.");
  const settings = settingsOf(options);
  const { state } = viewOf(registryFor(settings, "request"));
  const value = takeIn(document, state.settings.limits, false);
  requireOpenApi(value, NO_BASE);
  return apiOf(new Description({ uri: NO_BASE, value }, state, settings));
}

/** An API from a document in JSON or YAML, with all the files that it refers to. */
export async function loadApi(pathOrUrl: string | URL, options: ApiOptions = {}): Promise<Api> {
  if (typeof pathOrUrl !== "string" && !(pathOrUrl instanceof URL))
    throw new TypeError("loadApi takes a path or a URL. For a parsed document, use compileApi.");
  return apiOf(await retrieveDescription(String(pathOrUrl), settingsOf(options)));
}
