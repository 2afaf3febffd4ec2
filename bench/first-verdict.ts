import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "./comparison.ts";
import { markdownTable } from "./report/markdown.ts";
import { formatRatio, formatTime } from "./report/units.ts";
import { scratchFolder } from "./scratch.ts";

const SCHEMA = {
  type: "object",
  required: ["email"],
  properties: {
    email: { type: "string", format: "email" },
    born: { type: "string", format: "date" },
    site: { type: "string", format: "uri" },
    code: { type: "string", pattern: "^[A-Z]{3}$" },
    age: { type: "integer", minimum: 0 },
  },
};
const DOCUMENT = {
  email: "a@example.com",
  born: "2001-02-03",
  site: "https://example.com/",
  code: "ABC",
  age: 1,
};

/** Each leaves a function for the verdict in `accepts`. */
const PROGRAMS = {
  jsonverdict: `const { createRegistry } = await import("jsonverdict");
    const accepts = createRegistry({ assertFormats: true }).compile(schema).is;`,
  "Ajv with ajv-formats": `const { Ajv } = await import("ajv");
    const { default: addFormats } = await import("ajv-formats");
    const accepts = addFormats(new Ajv()).compile(schema);`,
};

const PROCESSES = 15;

/** From before the import to after the first verdict, in a new process. The programs take turns. */
export function firstVerdictSection(): string {
  const folder = scratchFolder();
  const programs = Object.entries(PROGRAMS).map(([name, source], index) => {
    const file = join(folder, `${index}.js`);
    writeFileSync(
      file,
      `const schema = ${JSON.stringify(SCHEMA)}, start = performance.now();
      ${source}
      if (!accepts(${JSON.stringify(DOCUMENT)})) throw new Error("Wrong verdict.");
      const time = performance.now() - start;
      if (accepts({ email: "nobody" })) throw new Error("Formats are off.");
      console.log(String(time));`,
    );
    return { name, file, times: [] as number[] };
  });
  for (let round = 0; round < PROCESSES; round++)
    for (const { file, times } of programs) times.push(Number(execFileSync(process.execPath, [file])));
  const medians = programs.map(({ times }) => median(times));
  const [ours, ajv] = [medians[0]!, medians[1]!];
  const row = [formatTime(ours), formatTime(ajv), formatRatio(ajv / ours)];
  return `### Import, one small schema with formats, one verdict\n\n${markdownTable([["Time", "Ajv's, with ajv-formats", "Lead"], row])}`;
}
