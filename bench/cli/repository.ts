// Two made-up repositories of 10,000 files, in which the same 200 are workflows that SchemaStore's catalog knows.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import { order } from "./orders.ts";

/** In "code", one in ten of the other files is JSON. In "data" all are, so each must be searched for a `$schema`. */
type Kind = "code" | "data";

const GITIGNORE =
  "node_modules/ dist/ coverage/ .cache/ .idea/ .env .env.* .DS_Store *.log *.tmp *.swp *.tgz *.tsbuildinfo /build **/generated/ !.env.example";

const workflow = (index: number): string => `name: Service ${index}
on:
  push:
    branches: [main]
  pull_request:
jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [20, 22]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: \${{ matrix.node }}
      - run: npm ci
      - run: npm test --workspace service-${index}
`;

function writeFiles(root: string, kind: Kind): void {
  function write(name: string, text: string): void {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  write(".git/HEAD", "");
  write(".gitignore", GITIGNORE.replaceAll(" ", "\n"));
  for (let index = 0; index < 200; index++) write(`.github/workflows/service-${index}.yml`, workflow(index));
  for (let index = 0; index < 9800; index++) {
    const extension = kind === "data" || index % 10 === 0 ? "json" : "ts";
    const name = `packages/service-${Math.floor(index / 100)}/part-${Math.floor(index / 20)}/order-${index}`;
    write(`${name}.${extension}`, JSON.stringify(order(index), undefined, 2));
  }
}

/** Writes both, fills the cache from a loopback server that is gone before any run is timed, and gives the arguments. */
export async function writeRepository(
  folder: string,
  command: string,
): Promise<{ validate: string[]; scan: (kind: Kind) => string[] }> {
  const store = requireOutsideSet("schemastore");
  for (const kind of ["code", "data"] as const) writeFiles(join(folder, kind), kind);

  const server = createServer(({ url }, response) => {
    const file = url === "/catalog.json" ? "catalog.json" : "popular/github-workflow.json";
    const text = readFileSync(join(store, file), "utf8");
    response.setHeader("cache-control", "max-age=86400");
    response.end(text.replace(/"https?:\/\/(?!json-schema\.org)/g, `"${origin}/`));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  // It listens on a port, not on a pipe.
  const origin: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const scan = (kind: Kind): string[] => ["scan", "--catalog", `${origin}/catalog.json`, kind];
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, "cache") };
  await promisify(execFile)(process.execPath, [command, ...scan("code")], { cwd: folder, env });
  server.close();

  const schema = join(store, "popular/github-workflow.json");
  return { validate: ["validate", "-s", schema, "code/.github/workflows/*.yml"], scan };
}
