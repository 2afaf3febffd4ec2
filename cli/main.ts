#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { parseArguments, UsageError, type Arguments, type CommandName } from "./arguments.ts";
import { EXIT_CODES } from "./report/finding.ts";
import { inert } from "./report/escape.ts";

/** Each command brings only the parts of the library that it needs. */
const COMMANDS: Readonly<Record<CommandName, () => Promise<(args: Arguments) => Promise<number>>>> = {
  scan: async () => (await import("./commands/scan.ts")).scan,
  validate: async () => (await import("./commands/validate.ts")).validate,
  check: async () => (await import("./commands/check.ts")).check,
  bundle: async () => (await import("./commands/bundle.ts")).bundle,
  compile: async () => (await import("./commands/compile.ts")).compile,
  types: async () => (await import("./commands/types.ts")).types,
  diff: async () => (await import("./commands/diff.ts")).diff,
  sample: async () => (await import("./commands/sample.ts")).sample,
};

function version(): string {
  const manifest: { version: string } = JSON.parse(
    readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
  );
  return manifest.version;
}

async function run(argv: readonly string[]): Promise<number> {
  const request = parseArguments(argv);
  if (typeof request === "object") return (await COMMANDS[request.command]())(request);
  process.stdout.write(request === "help" ? (await import("./help.ts")).HELP : `${version()}\n`);
  return EXIT_CODES.valid;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    const isClosed = error.code === "EPIPE";
    if (!isClosed && stream === process.stdout) console.error(`jsonverdict: Cannot write: ${error.message}`);
    // A run that is cut short keeps the worst verdict so far, and never claims that all is valid.
    process.exit(isClosed ? (process.exitCode ?? EXIT_CODES.unchecked) : EXIT_CODES.unchecked);
  });
}

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  process.exitCode = EXIT_CODES.unchecked;
  const lines =
    error instanceof UsageError
      ? [`jsonverdict: ${error.message}`, 'Run "jsonverdict --help" for the options.']
      : `jsonverdict: This is a bug. ${error instanceof Error ? error.stack : String(error)}`.split("\n");
  console.error(lines.map(inert).join("\n"));
}
