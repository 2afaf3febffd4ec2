import type { JsonObject } from "../datasets/dataset.ts";

/** A request in the forms that a framework has at hand once it has parsed the query and the body. */
export interface Sent {
  readonly method: "GET" | "POST";
  readonly url: string;
  readonly path: string;
  readonly query: Readonly<Record<string, string>>;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: JsonObject | undefined;
}

export interface Trial {
  /** The key in the document's `paths`. */
  readonly template: string;
  readonly valid: Sent;
  /** Has the same operation, and one value that its schema refuses. */
  readonly invalid: Sent;
}

const HEADERS = { host: "api.github.com", accept: "application/vnd.github+json" };

function get(template: string, path: string, query: Sent["query"], mistake: Sent["query"]): Trial {
  const sent = (pairs: Sent["query"]): Sent => ({
    method: "GET",
    url: `${path}?${new URLSearchParams(pairs).toString()}`,
    path,
    query: pairs,
    headers: HEADERS,
    body: undefined,
  });
  return { template, valid: sent(query), invalid: sent({ ...query, ...mistake }) };
}

function post(template: string, path: string, body: JsonObject, mistake: JsonObject): Trial {
  const sent = (value: JsonObject): Sent => ({
    method: "POST",
    url: path,
    path,
    query: {},
    headers: {
      ...HEADERS,
      "content-type": "application/json",
      "content-length": String(JSON.stringify(value).length),
    },
    body: value,
  });
  return { template, valid: sent(body), invalid: sent({ ...body, ...mistake }) };
}

/** Two paths near the start of GitHub's document, and two near its end. The bodies are the document's examples. */
export const TRIALS: readonly Trial[] = [
  get(
    "/enterprises/{enterprise}/code-security/configurations/{configuration_id}/repositories",
    "/enterprises/octo/code-security/configurations/42/repositories",
    { per_page: "50", status: "attached" },
    { per_page: "many" },
  ),
  post(
    "/app/installations/{installation_id}/access_tokens",
    "/app/installations/42/access_tokens",
    { repositories: ["Hello-World"], permissions: { issues: "write", contents: "read" } },
    { permissions: { issues: "own" } },
  ),
  get(
    "/users/{username}/repos",
    "/users/octocat/repos",
    { type: "owner", sort: "updated", per_page: "50", page: "2" },
    { sort: "size" },
  ),
  post(
    "/users/{username}/copilot-spaces/{space_number}/collaborators",
    "/users/octocat/copilot-spaces/42/collaborators",
    { actor_type: "User", actor_identifier: "octocat", role: "writer" },
    { role: "owner" },
  ),
];
