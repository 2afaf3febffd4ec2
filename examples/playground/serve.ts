// npm run playground [-- --port 8080]      serves the playground on loopback
// npm run playground -- --out folder       writes its files, for any static host

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildSite, policyOf, serveSite } from "./site.ts";

const ADVICE: Readonly<Record<string, string>> = {
  EADDRINUSE: 'Choose another port with "npm run playground -- --port 0".',
  'Could not resolve "jsonverdict': 'Run "npm run build" first.',
};

try {
  const { values } = parseArgs({
    options: { port: { type: "string", default: "8080" }, out: { type: "string" } },
  });
  const site = await buildSite();
  if (values.out === undefined) {
    const { url } = await serveSite(site, policyOf(site), Number(values.port));
    console.log(`The playground is at ${url}`);
  } else {
    mkdirSync(values.out, { recursive: true });
    for (const [path, text] of site) writeFileSync(join(values.out, path), text);
    console.log(`The playground is in ${values.out}`);
  }
} catch (error) {
  console.error(String(error));
  for (const [symptom, advice] of Object.entries(ADVICE))
    if (String(error).includes(symptom)) console.error(advice);
  process.exitCode = 1;
}
