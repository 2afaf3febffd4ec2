import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GITHUB_PACKAGE, githubFile } from "../../test-suite/optional-packages.ts";
import { askChild } from "../child-process.ts";
import { median } from "../comparison.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatBytes, formatRatio, formatTime } from "../report/units.ts";
import { buildWorker, scratchFolder } from "../scratch.ts";
import { type ApiDocument, deleteUntypedNullable, withOnePath } from "./documents.ts";
import { TRIALS } from "./requests.ts";
import type { Cost, FirstJob, WarmJob, WarmTimes } from "./worker.ts";

const HEADING = "### OpenAPI";
const FIRST_PROCESSES = 5;
const WARM_PROCESSES = 3;

interface Documents {
  readonly published: string;
  /** As express-openapi-validator needs it. */
  readonly edited: string;
  /** One for each trial. */
  readonly ofOnePath: readonly string[];
}

/** Each job's answers. The jobs take turns, so that other load on the machine affects them alike. */
function answersTo<Answer extends object>(
  worker: string,
  jobs: readonly (FirstJob | WarmJob)[],
  processes: number,
): Answer[][] {
  const rounds = Array.from({ length: processes }, () =>
    jobs.map((job) => {
      const answer = askChild<Answer>(worker, job);
      if ("failure" in answer) throw new Error(`${"first" in job ? job.first : job.warm}: ${answer.reason}`);
      return answer;
    }),
  );
  return jobs.map((_, index) => rounds.map((round) => round[index]!));
}

function firstAnswerTable(worker: string, { published, edited }: Documents): string {
  const jobs: readonly (readonly [title: string, job: FirstJob])[] = [
    ["`JSON.parse` and `compileApi`", { first: "compileApi", file: published }],
    ["`loadApi`, from the file", { first: "loadApi", file: published }],
    ["`JSON.parse` alone, with no answer", { first: "JSON.parse", file: published }],
    ["openapi-backend", { first: "openapi-backend", file: published }],
    ["express-openapi-validator", { first: "express-openapi-validator", file: edited }],
  ];
  const costs = answersTo<Cost>(
    worker,
    jobs.map(([, job]) => job),
    FIRST_PROCESSES,
  ).map((answers) => ({
    milliseconds: median(answers.map(({ milliseconds }) => milliseconds)),
    bytes: median(answers.map(({ bytes }) => bytes)),
  }));
  const ours = costs.slice(0, 2);
  const rows = costs.map((cost, index) => [
    jobs[index]![0],
    formatTime(cost.milliseconds),
    ...ours.map((our) => (ours.includes(cost) ? "" : formatRatio(cost.milliseconds / our.milliseconds))),
    formatBytes(cost.bytes),
  ]);
  const heading = ["To the first answer", "Time", "Lead of `compileApi`", "Lead of `loadApi`", "Heap growth"];
  return markdownTable([heading, ...rows]);
}

function warmTable(worker: string, documents: Documents, templates: readonly string[]): string {
  const [published, edited] = [TRIALS.map(() => documents.published), TRIALS.map(() => documents.edited)];
  const jobs: readonly WarmJob[] = [
    { warm: "compileApi", files: published },
    { warm: "compileApi", files: documents.ofOnePath },
    { warm: "openapi-backend", files: published },
    { warm: "expressMiddleware", files: published },
    { warm: "express-openapi-validator", files: edited },
  ];
  const [direct = [], onePath = [], backend = [], middleware = [], validator = []] = answersTo<WarmTimes>(
    worker,
    jobs,
    WARM_PROCESSES,
  ).map((answers) => TRIALS.map((_, index) => Math.min(...answers.map((each) => each.milliseconds[index]!))));
  const against = (title: string, times: readonly number[], ours: readonly number[]): string[][] => [
    [title, ...times.map(formatTime)],
    ["Lead", ...times.map((time, index) => formatRatio(time / ours[index]!))],
  ];
  return markdownTable([
    [
      "A warm request",
      ...TRIALS.map(({ template, valid }) => `${valid.method}, path ${templates.indexOf(template) + 1}`),
    ],
    ["**`validateRequest`**", ...direct.map(formatTime)],
    ...against("The same in a document of that one path", onePath, direct),
    ...against("openapi-backend", backend, direct),
    ["**`expressMiddleware`**", ...middleware.map(formatTime)],
    ...against("express-openapi-validator", validator, middleware),
  ]);
}

/** What GitHub's document costs until the first answer, and then for each request. */
export function openApiSection(): string {
  const published = githubFile();
  if (published === undefined)
    return `${HEADING}\n\nGitHub's document is not installed. To have it: npm install --no-save ${GITHUB_PACKAGE}`;

  const folder = scratchFolder();
  const worker = buildWorker(new URL("worker.ts", import.meta.url), folder);
  function write(name: string, content: object): string {
    writeFileSync(join(folder, name), JSON.stringify(content, undefined, 2));
    return join(folder, name);
  }
  const document: ApiDocument = JSON.parse(readFileSync(published, "utf8"));
  const templates = Object.keys(document.paths);
  const ofOnePath = TRIALS.map(({ template }, index) =>
    write(`${index}.json`, withOnePath(document, template)),
  );
  const deleted = deleteUntypedNullable(document);
  const documents = { published, ofOnePath, edited: write("edited.json", document) };

  return [
    HEADING,
    `GitHub's document has ${templates.length} paths in ${formatBytes(statSync(published).size)}. ` +
      "Both peers throw at a `nullable` that has no `type`.\n" +
      `So openapi-backend runs with \`quick: true\`, and express-openapi-validator gets a copy without those ${deleted} keywords.`,
    firstAnswerTable(worker, documents),
    warmTable(worker, documents, templates),
  ].join("\n\n");
}
