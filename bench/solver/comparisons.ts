import { answerFor, type Answer, type Verdict } from "../../test-suite/answers.ts";
import { containmentPairs } from "../../test-suite/containment.ts";
import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import type { SchemaPair } from "../../test-suite/schema-pairs.ts";
import { versionPairs } from "../../test-suite/schema-versions.ts";
import { storeEntries } from "../../test-suite/schemastore.ts";
import { copyPair } from "../../test-suite/variants/copies.ts";
import { isJsonObject, mapSchemas } from "../../test-suite/variants/documents.ts";
import { tighteningsOf } from "../../test-suite/variants/tightenings.ts";
import { median } from "../comparison.ts";
import { WrongAnswerError } from "../fair-play.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatRatio } from "../report/units.ts";
import { formatCount, formatShare, SPREAD_HEADING, spreadOf } from "./figures.ts";
import { askPeer } from "./peers.ts";

/** What json-schema-diff's KEYWORDS.md lists as supported. */
const PEER_KEYWORDS: ReadonlySet<string> = new Set(
  `type maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength items maxItems minItems maxProperties
  minProperties required properties additionalProperties allOf anyOf oneOf not`.split(/\s+/),
);

function hasOnlyPeerKeywords({ before, after }: SchemaPair): boolean {
  const keywords: string[] = [];
  for (const root of [before.schema, after.schema].filter(isJsonObject))
    mapSchemas({ root }, (schema) => {
      keywords.push(...Object.keys(schema));
      return schema;
    });
  return keywords.every((keyword) => PEER_KEYWORDS.has(keyword));
}

/** json-schema-diff does not support these, but would download what they name. */
const EXTERNAL_REFERENCE = /"\$ref":"(?!#)/;

interface Decision {
  readonly verdict: Verdict;
  readonly compareTime?: number;
}

async function peerDecisions(pairs: readonly SchemaPair[]): Promise<Decision[]> {
  const jobs = pairs.map(({ before, after }) => ({
    peer: "json-schema-diff" as const,
    before: before.schema,
    after: after.schema,
  }));
  const answers = await askPeer(
    jobs.map((job) => (EXTERNAL_REFERENCE.test(JSON.stringify(job)) ? undefined : job)),
  );
  return answers.map((answer) =>
    answer
      ? { verdict: answer.value ? "breaking" : "compatible", compareTime: answer.milliseconds }
      : { verdict: "unknown" },
  );
}

function confirmed<Pair extends SchemaPair>(pair: Pair, declaredOnly = false): Answer<Pair> {
  const answer = answerFor(pair, declaredOnly);
  if (!answer.isConfirmed)
    throw new WrongAnswerError(`The validators do not confirm the answer for ${pair.name}.`);
  return answer;
}

const countOf = (decisions: readonly Decision[], verdict: Verdict): number =>
  decisions.filter((decision) => decision.verdict === verdict).length;

/** Right and wrong answers to the labels of the containment suite. */
export async function containmentTable(): Promise<string> {
  const pairs = containmentPairs(requireOutsideSet("containment"));
  const ours = pairs.map((pair) => confirmed(pair));
  const theirs = await peerDecisions(pairs);
  const outranked = ours.filter(({ pair, verdict }) => pair.isCompatible && verdict === "breaking");
  const truths = ours.map(({ pair, verdict }): Verdict =>
    pair.isCompatible && verdict !== "breaking" ? "compatible" : "breaking",
  );

  function row(
    name: string,
    decisions: readonly Decision[],
    includes: (pair: SchemaPair) => boolean = () => true,
  ): string[] {
    const asked = decisions.flatMap((decision, index) =>
      includes(pairs[index]!) ? { ...decision, truth: truths[index] } : [],
    );
    const wrong = asked.filter(({ verdict, truth }) => verdict !== "unknown" && verdict !== truth);
    const refused = countOf(asked, "unknown");
    const counts = [
      asked.length,
      asked.length - wrong.length - refused,
      wrong.length,
      countOf(wrong, "compatible"),
      refused,
    ];
    return [name, ...counts.map(formatCount)];
  }
  const table = markdownTable([
    [
      "The containment suite",
      "Questions",
      "Right",
      "Wrong",
      'Of those, a false "compatible"',
      "Unknown or refused",
    ],
    row("**`compare`**", ours),
    row("json-schema-diff", theirs),
    row("**`compare`**, on the keywords that json-schema-diff supports", ours, hasOnlyPeerKeywords),
    row("json-schema-diff, on those", theirs, hasOnlyPeerKeywords),
  ]);
  const names = outranked.map(({ pair }) => `\`${pair.name}\``).join(", ");
  return names === "" ? table : `${table}\n\nA counterexample outranks these labels: ${names}.`;
}

function realPairsRow(name: string, decisions: readonly Decision[], ratio?: number): string[] {
  const { length } = decisions;
  return [
    name,
    formatCount(length),
    formatShare(length - countOf(decisions, "unknown"), length),
    formatCount(countOf(decisions, "breaking")),
    ...spreadOf(decisions.flatMap(({ compareTime }) => compareTime ?? [])),
    formatRatio(ratio),
  ];
}

const ourRow = (name: string, answers: readonly Answer[]): string[] =>
  realPairsRow(
    name,
    answers,
    median(answers.map(({ compareTime, compileTime }) => compareTime / compileTime)),
  );

/** Shares and times on real schemas. */
export async function realPairsTable(): Promise<string> {
  const folder = requireOutsideSet("schemastore");
  const entries = storeEntries(folder);
  const copies = entries.map((entry) => confirmed(copyPair(folder, entry)));
  const tightenings = entries.flatMap((entry) =>
    Array.from(tighteningsOf(folder, entry), (pair) => confirmed(pair)),
  );
  if (countOf(copies, "breaking") + countOf(tightenings, "compatible") > 0)
    throw new WrongAnswerError("A copy is said to break, or a tightening to be compatible.");

  const versions = versionPairs(requireOutsideSet("schema-versions"));
  const exact = versions.map((pair) => confirmed(pair));
  const declared = versions.map((pair) => confirmed(pair, true));
  const theirs = await peerDecisions(versions);
  const missed = exact.filter(
    ({ verdict }, index) => verdict === "breaking" && theirs[index]!.verdict === "compatible",
  );
  const table = markdownTable([
    ["Real schemas", "Pairs", "Decided", "Breaking", ...SPREAD_HEADING, "Median against compiling"],
    ourRow("Consecutive versions", exact),
    realPairsRow("The same by json-schema-diff", theirs),
    ourRow("Consecutive versions, with `declaredOnly`", declared),
    ourRow("SchemaStore, reworded and reordered", copies),
    ourRow("SchemaStore, tightened", tightenings),
  ]);
  return `${table}\n\njson-schema-diff calls ${missed.length} of the versions compatible for which \`compare\` has a counterexample.`;
}
