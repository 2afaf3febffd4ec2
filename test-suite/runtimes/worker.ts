// The entry point for workerd, which allows code generation while a worker starts and forbids it in a request.

import { abilities, scoreIn, type Findings, type Suite } from "./probe.ts";

/** Put in by the bundler, since a worker that is starting can read nothing. */
declare const SUITE_TEXT: string;

const suite: Suite = JSON.parse(SUITE_TEXT);
const generated = await scoreIn("generated", suite);

export default {
  async fetch(): Promise<Response> {
    const findings: Findings = {
      scores: { interpreter: await scoreIn("interpreter", suite), generated },
      ...(await abilities()),
    };
    return Response.json(findings);
  },
};
