import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadApi } from "jsonverdict/openapi";
import { beforeEach, expect, test } from "vitest";
import { findInPackage, GITHUB_PACKAGE, githubFile } from "../../../test-suite/optional-packages.ts";
import { summaryOf } from "./fixtures/apis.ts";

const documentFile = githubFile();
const scenarios = findInPackage("@octokit/fixtures", "scenarios/api.github.com");

// The refusals below are those of these versions.
const HOW_TO_GET = `GitHub's document or its recorded requests were not found. Run "npm install --no-save ${GITHUB_PACKAGE}@24.0.0 @octokit/fixtures@23.1.2".`;

beforeEach((context) => context.skip(documentFile === undefined || scenarios === undefined, HOW_TO_GET));

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const NO_PATH = { status: 404, problems: ["path path"] };

/** The recorded requests that depart from the document, each by its scenario and its index there. */
const REFUSALS = [
  // Classic projects are gone from the document: no path starts with /projects.
  { ...NO_PATH, scenario: "project-cards", indexes: [0, 1, 2, 3, 4, 5, 6, 7, 8] },
  // Link headers and redirects lead to /repositories/{id} and below, which the document lacks.
  { ...NO_PATH, scenario: "paginate-issues", indexes: [1, 2, 3, 4] },
  { ...NO_PATH, scenario: "rename-repository", indexes: [2, 4] },
  // A redirect to codeload.github.com, which is another service.
  { ...NO_PATH, scenario: "get-archive", indexes: [1] },
  // GET …/contents/ leaves out the required variable of …/contents/{path}. Only the operation's prose allows that.
  { ...NO_PATH, scenario: "get-content", indexes: [0] },
  // GET …/git/refs/ has a trailing slash or an empty {ref}. Neither …/git/refs nor …/git/refs/{ref} has a GET anyway.
  { ...NO_PATH, scenario: "git-refs", indexes: [0, 3] },
  // An asset is uploaded as text/plain, and the operation declares only application/octet-stream.
  { status: 415, problems: ["body mediaType"], scenario: "release-assets", indexes: [1] },
  { status: 415, problems: ["body mediaType"], scenario: "release-assets-conflict", indexes: [1, 4] },
];

/** A recording holds a JSON body as its value, no body as the empty string, and a length as a number. */
const requestOf = ({ scope, method, path, reqheaders, body }) => ({
  method,
  url: scope + path,
  headers: new Headers(reqheaders),
  rawBody: typeof body === "string" ? body : JSON.stringify(body),
});

test("every operation of GitHub's document is found by its own path, and none has a fault", async () => {
  const api = await loadApi(documentFile);
  const document = readJson(documentFile);
  const operations = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { operationId, servers }]) => ({
      servers: servers ?? document.servers,
      operation: { method: method.toUpperCase(), path, operationId },
    })),
  );
  expect(operations.length).toBeGreaterThan(1000);
  for (const { servers, operation } of operations)
    for (const server of servers) {
      const url = server.url + operation.path.replace(/\{.*?\}/g, "1");
      expect(api.validateRequest({ method: operation.method, url }).operation).toMatchObject(operation);
    }
  expect(api.findFaults()).toEqual([]);
});

test("Octokit's recorded requests pass, but for those that depart from GitHub's document", async () => {
  const api = await loadApi(documentFile);
  const actual = {};
  const expected = {};
  for (const scenario of readdirSync(scenarios))
    for (const [index, recording] of readJson(
      join(scenarios, scenario, "normalized-fixture.json"),
    ).entries()) {
      const result = api.validateRequest(requestOf(recording));
      const { valid, status, unchecked } = result;
      actual[`${scenario} ${index}`] = { valid, status, problems: summaryOf(result), unchecked };
      expected[`${scenario} ${index}`] = { valid: true, problems: [], unchecked: [] };
    }
  for (const { scenario, indexes, status, problems } of REFUSALS)
    for (const index of indexes)
      expected[`${scenario} ${index}`] = { valid: false, status, problems, unchecked: [] };
  expect(Object.keys(actual).length).toBeGreaterThan(70);
  expect(actual).toEqual(expected);
});
