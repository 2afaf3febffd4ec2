import { messagesSection } from "./messages/index.ts";
import { agreementSection, speedSection } from "./ajv/index.ts";
import { applicationSection } from "./application/index.ts";
import { bundleSection } from "./bundle-size.ts";
import { firstVerdictSection } from "./first-verdict.ts";
import { openApiSection } from "./openapi/index.ts";
import { refusalsSection } from "./refusals/index.ts";
import { requestsSection } from "./requests/index.ts";
import { smallErrorsSection } from "./small-errors/index.ts";
import { solverSection } from "./solver/index.ts";
import { textSection } from "./text/index.ts";

/** The measures that need no dataset. Each gives a section of the report. */
export const TOPICS: Readonly<Record<string, () => string | Promise<string>>> = {
  application: applicationSection,
  requests: requestsSection,
  refusals: refusalsSection,
  "small-errors": smallErrorsSection,
  "first-verdict": firstVerdictSection,
  messages: messagesSection,
  text: textSection,
  openapi: openApiSection,
  solver: solverSection,
  "ajv-speed": speedSection,
  "ajv-agreement": agreementSection,
  bundle: bundleSection,
};
