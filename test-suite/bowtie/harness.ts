// Speaks version 1 of Bowtie's protocol: a JSON command on each line of input, a JSON reply on each line of output.

import { platform, release } from "node:os";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { createRegistry, type Schema } from "jsonverdict";
import { DRAFTS, readJson } from "../official.ts";
import { annotator } from "./annotations.ts";

const PROTOCOL_VERSION = 1;
const HOMEPAGE = "https://www.npmjs.com/package/jsonverdict";

interface Case {
  readonly schema: Schema;
  /** Other schemas by retrieval URI, for this case alone. */
  readonly registry?: Readonly<Record<string, Schema>> | null;
  readonly tests: readonly { readonly instance: unknown }[];
}

interface Run {
  readonly cmd: "run";
  readonly seq: unknown;
  readonly case: Case;
  readonly output?: "flag" | "annotations";
}

type Command =
  | { readonly cmd: "start"; readonly version: number }
  | { readonly cmd: "dialect"; readonly dialect: string }
  | Run
  | { readonly cmd: "stop" };

function introduction(): object {
  const manifest = fileURLToPath(new URL("../../package.json", import.meta.url));
  const { name, version } = readJson<{ name: string; version: string }>(manifest);
  return {
    version: PROTOCOL_VERSION,
    implementation: {
      name,
      version,
      language: "javascript",
      language_version: process.version,
      os: platform(),
      os_version: release(),
      dialects: Object.values(DRAFTS),
      homepage: HOMEPAGE,
      issues: HOMEPAGE,
      source: HOMEPAGE,
    },
  };
}

/** An error is part of the reply, to a case or to one test of it, so that Bowtie need not restart the harness. */
function errored(error: unknown): object {
  const traceback = error instanceof Error ? error.stack : undefined;
  return { errored: true, context: { message: String(error), traceback } };
}

async function resultsOf(run: Run, defaultDialect: string | undefined): Promise<object> {
  const { schema, registry, tests } = run.case;
  const { registerSchema, getSchema, compile } = createRegistry({ defaultDialect, retrieve: false });
  for (const [uri, other] of Object.entries(registry ?? {})) registerSchema(other, uri);
  const root = await getSchema(registerSchema(schema, "bowtie-case.json"));
  const validator = compile(root);
  const answer = run.output === "annotations" ? annotator(validator, root) : validator;
  const results = tests.map(({ instance }) => {
    try {
      return answer(instance);
    } catch (error) {
      return errored(error);
    }
  });
  return { results };
}

async function converse(lines: AsyncIterable<string>, reply: (message: object) => void): Promise<void> {
  let isStarted = false;
  let dialect: string | undefined;
  for await (const line of lines) {
    const command: Command = JSON.parse(line);
    if (!isStarted && command.cmd !== "start") throw new Error('The first command must be "start".');
    switch (command.cmd) {
      case "start":
        if (command.version !== PROTOCOL_VERSION)
          throw new Error(`Only version ${PROTOCOL_VERSION} of the protocol is known.`);
        isStarted = true;
        reply(introduction());
        break;
      case "dialect":
        dialect = command.dialect;
        reply({ ok: true });
        break;
      case "run":
        reply({ seq: command.seq, ...(await resultsOf(command, dialect).catch(errored)) });
        break;
      case "stop":
        return;
      default:
        throw new Error(`Unknown command: ${line}`);
    }
  }
}

await converse(createInterface({ input: process.stdin }), (message) => console.log(JSON.stringify(message)));
// Bowtie keeps the input open after "stop".
process.stdin.destroy();
