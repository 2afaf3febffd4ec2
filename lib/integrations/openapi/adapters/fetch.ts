import { checkArgument, checkOptions, ofType } from "../../../base/arguments.ts";
import { shownLocation } from "../../../features/errors/format-problems.ts";
import type { Api, RequestResult } from "../types.ts";
import { bytesFrom, contentOf } from "./bytes.ts";
import { ADAPTER_OPTIONS, describeProblems, Gate, headersFor, type AdapterOptions } from "./gate.ts";

const TITLES: Readonly<Record<number, string>> = {
  400: "Bad Request",
  404: "Not Found",
  405: "Method Not Allowed",
  413: "Content Too Large",
  415: "Unsupported Media Type",
};

/** RFC 9457. The locations of schemas stay out, since they tell where the server keeps its files. */
function problemDetails(result: RequestResult, hasBody: boolean): Response {
  const { status = 400 } = result;
  const problems = result.problems.map((problem) => ({
    in: problem.in,
    name: problem.name,
    instanceLocation: shownLocation(problem),
    keyword: problem.keyword,
    message: problem.message,
  }));
  const detail = describeProblems(result.problems.slice(0, 1));
  const text = JSON.stringify({ type: "about:blank", title: TITLES[status], status, detail, problems });
  const headers = { "content-type": "application/problem+json", ...headersFor(result) };
  return new Response(hasBody ? text : null, { status, headers });
}

/**
 * A function from `Request` to `Response` that refuses what the API does not allow. `handler` gets each other request
 * with its body unread, then its result, and then whatever else the runtime passes.
 */
export function fetchHandler<Given extends Request = Request, Rest extends unknown[] = []>(
  api: Api,
  handler: (request: Given, result: RequestResult, ...rest: Rest) => Response | Promise<Response>,
  options: AdapterOptions = {},
): (request: Given, ...rest: Rest) => Promise<Response> {
  checkArgument("The handler", handler, ofType("function"));
  checkOptions(options, ADAPTER_OPTIONS);
  const gate = new Gate(api, options);
  return async (request, ...rest) => {
    const { method, url, headers, body } = request;
    const { result, passes } = await gate.decide(method, url, headers, async (values, most) => {
      if (request.bodyUsed)
        throw new TypeError(
          "The request's body has been read. Let fetchHandler see it first, or read a clone.",
        );
      return body
        ? { rawBody: await contentOf(values, most, () => bytesFrom(request.clone().body!, most)) }
        : {};
    });
    return passes ? handler(request, result, ...rest) : problemDetails(result, method !== "HEAD");
  };
}
