import { checkOptions, ofType } from "../../../base/arguments.ts";
import { ValidationError } from "../../../output/problem.ts";
import { refused, validateResponseTo } from "../api.ts";
import { malformed } from "../findings.ts";
import type { Operation } from "../operation.ts";
import type { Api, ApiProblem, ApiResponse, RequestResult, ResponseResult } from "../types.ts";
import { ADAPTER_OPTIONS, describeProblems, Gate, headersFor, type AdapterOptions } from "./gate.ts";
import { isConsumed, messageOf, type Listener, type NodeRequest } from "./node-request.ts";
import { holdResponse, type NodeResponse } from "./node-response.ts";

declare global {
  namespace Express {
    interface Request {
      /** What `expressMiddleware` has found. */
      openapi: RequestResult;
    }
  }
}

export interface ExpressOptions extends AdapterOptions {
  /**
   * With `true`, an invalid response gives way to an error with the status 500. A function is told of each response that
   * is invalid or has unchecked parts, which is sent all the same. Default: `false`.
   */
  readonly responses?: boolean | ((result: ResponseResult, status: number) => void) | undefined;
}

/** Express hands any other target to `url.parse`, which finds paths in it that no other parser does. No client sends one. */
const isPlainTarget = (url: string): boolean =>
  !/[#\s]/.test(url) &&
  /^(?:\/|\*$|https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?(?:[/?][^\\]*)?$)/i.test(url);

/** What the middleware passes on. It has the members that Express's own error handler reads. */
export interface ApiError extends ValidationError {
  readonly problems: readonly ApiProblem[];
  readonly status: number;
  /** For the response, such as the `allow` of a 405. */
  readonly headers: Readonly<Record<string, string>>;
}

const errorOf = (
  heading: string,
  problems: readonly ApiProblem[],
  status: number,
  headers: ApiError["headers"],
): ApiError =>
  Object.assign(new ValidationError(heading + describeProblems(problems), problems), {
    problems,
    status,
    statusCode: status,
    expose: status < 500,
    headers,
  });

/** The error that takes the place of a response, if any. */
function objectionTo(
  response: ApiResponse,
  operation: Operation,
  method: string,
  { responses }: ExpressOptions,
): unknown {
  try {
    const result = validateResponseTo(operation, method, response);
    if (typeof responses === "function") {
      if (!result.valid || result.unchecked.length > 0) responses(result, response.status);
      return undefined;
    }
    // Express makes a 304 by itself. A server's own failure is seldom declared, and to replace it would hide its cause.
    const isExcused = response.status === 304 || response.status >= 500;
    if (result.valid || (isExcused && result.problems[0]!.in === "status")) return undefined;
    return errorOf(`The ${response.status} response does not match the API:\n`, result.problems, 500, {});
  } catch (error) {
    // A handler may send from a callback, where to throw would end the process.
    return error;
  }
}

/**
 * Middleware for Express 4 and 5. It puts the result on `req.openapi`, and for a request that the API does not allow it
 * passes on a `ValidationError` with `status` and `problems`.
 */
export function expressMiddleware(
  api: Api,
  options: ExpressOptions = {},
): (request: object, response: object, next: (error?: unknown) => void) => void {
  checkOptions(options, { ...ADAPTER_OPTIONS, responses: ofType("boolean", "function") });
  const gate = new Gate(api, options);

  async function check(
    request: NodeRequest,
    response: NodeResponse,
    fail: (error: unknown) => void,
  ): Promise<unknown> {
    const { method = "GET", url = "/", originalUrl = url, headers } = request;
    if (!isPlainTarget(originalUrl)) {
      const { problems } = refused({ in: "path" }, malformed("The target of the request is malformed."));
      return errorOf("", problems, 400, {});
    }
    const isParsed = isConsumed(request);
    const detached: Listener[] = [];
    const { result, passes, operation } = await gate
      .decide(method, originalUrl, headers, (values, most) => messageOf(request, values, most, detached))
      .finally(() => detached.forEach((listener) => request.on("data", listener)));
    Object.assign(request, { openapi: result });
    if (!passes) return errorOf("", result.problems, result.status!, headersFor(result));
    if (!isParsed && result.body !== undefined) request.body = result.body;
    if (operation && options.responses)
      holdResponse(
        response,
        gate.maxBodyBytes,
        (sent) => objectionTo(sent, operation, method, options),
        fail,
      );
    return undefined;
  }
  // The parameters are wider than Node's types, so that a program needs neither those nor Express's.
  return (request, response, next) =>
    void check(request as NodeRequest, response as NodeResponse, next).then(next, next);
}
