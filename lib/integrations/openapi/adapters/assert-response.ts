import { checkOptions, ofType } from "../../../base/arguments.ts";
import { ValidationError } from "../../../output/problem.ts";
import { routerOf } from "../api.ts";
import { bytesIn, Unread } from "../bodies/payload.ts";
import { Findings, Refusal } from "../findings.ts";
import type { Api, ApiRequest, ApiResponse } from "../types.ts";
import { describeProblems } from "./gate.ts";

export interface AssertResponseOptions {
  /** Whether a part that has a schema but cannot be read, such as an XML body, passes. Default: `false`. */
  readonly allowUnchecked?: boolean | undefined;
}

const isResponse = (response: object): response is Response =>
  "arrayBuffer" in response && typeof response.arrayBuffer === "function";

/** Its `body` is `{}` for whatever Supertest does not parse. */
function fromSupertest({
  status,
  headers,
  body,
  text,
}: ApiResponse & { readonly text: unknown }): ApiResponse {
  const rawBody = typeof text === "string" ? text : bytesIn(body);
  return {
    status,
    headers,
    ...(rawBody === undefined ? { body: new Unread("It has not been buffered.") } : { rawBody }),
  };
}

async function plainFormOf(response: Response | ApiResponse): Promise<ApiResponse> {
  if (!isResponse(response)) return "text" in response ? fromSupertest(response) : response;
  if (response.bodyUsed)
    throw new TypeError(
      "The response's body has been read. Assert first, or pass { status, headers, body }.",
    );
  return {
    status: response.status,
    headers: response.headers,
    rawBody: await response.clone().arrayBuffer(),
  };
}

/** Throws a `ValidationError` unless the API allows this response to the request. A `Response` stays readable. */
export async function assertResponse(
  api: Api,
  request: Pick<ApiRequest, "method" | "url" | "headers">,
  response: Response | ApiResponse,
  options: AssertResponseOptions = {},
): Promise<void> {
  routerOf(api);
  checkOptions(options, { allowUnchecked: ofType("boolean") });
  const result = api.validateResponse(request, await plainFormOf(response));
  const unread = new Findings();
  for (const { reason, ...part } of options.allowUnchecked ? [] : result.unchecked)
    unread.refuse(part, new Refusal("unchecked", `${reason} The option allowUnchecked lets it pass.`));
  const problems = [...result.problems, ...unread.problems];
  if (problems.length === 0) return;
  const { method, path } = result.operation ?? { method: request.method, path: String(request.url) };
  const heading = `The ${response.status} response to ${method} ${path} does not match the API:`;
  throw new ValidationError(`${heading}\n${describeProblems(problems)}`, problems);
}
