import { checkOptions, ofType } from "../../../base/arguments.ts";
import { ValidationError } from "../../../output/problem.ts";
import { routerOf } from "../api.ts";
import { Findings, Refusal } from "../findings.ts";
import type { Api, ApiRequest, ApiResponse } from "../types.ts";
import { describeProblems } from "./gate.ts";

export interface AssertResponseOptions {
  /** Whether a part that has a schema but cannot be read, such as an XML body, passes. Default: `false`. */
  readonly allowUnchecked?: boolean | undefined;
}

const isResponse = (response: object): response is Response =>
  "arrayBuffer" in response && typeof response.arrayBuffer === "function";

async function plainFormOf(response: Response): Promise<ApiResponse> {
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
  const result = api.validateResponse(request, isResponse(response) ? await plainFormOf(response) : response);
  const unread = new Findings();
  for (const { reason, ...part } of options.allowUnchecked ? [] : result.unchecked)
    unread.refuse(part, new Refusal("unchecked", `${reason} The option allowUnchecked lets it pass.`));
  const problems = [...result.problems, ...unread.problems];
  if (problems.length === 0) return;
  const { method, path } = result.operation ?? { method: request.method, path: String(request.url) };
  const heading = `The ${response.status} response to ${method} ${path} does not match the API:`;
  throw new ValidationError(`${heading}\n${describeProblems(problems)}`, problems);
}
