import { createRegistry } from "jsonverdict";
import { validateText } from "jsonverdict/text";
import { answerParent } from "../child-process.ts";
import { corpus } from "../datasets/corpus.ts";
import type { Json, JsonObject } from "../datasets/dataset.ts";
import { seededRandom } from "../datasets/random.ts";
import { WrongAnswerError } from "../fair-play.ts";
import { bestTime } from "../timing.ts";

type Numbers = "doubles" | "distinct doubles" | "decimals";

export type TextJob = { readonly dataset: string; readonly indent: number } | { readonly numbers: Numbers };

/** In milliseconds. */
export interface TextTimes {
  readonly ours: number;
  readonly parseAndIs: number;
}

/** Ten thousand points, either as a program prints doubles or with more digits than those have. */
function points(numbers: Numbers): { schema: JsonObject; texts: string[] } {
  const random = seededRandom(1);
  const coordinate = (): string =>
    numbers === "decimals" ? `${random.below(1e9)}.0000000000001` : String((random.below(1e9) + 1) / 7e6);
  const list = Array.from({ length: 10_000 }, () => `[${coordinate()},${coordinate()}]`);
  const point = {
    type: "array",
    uniqueItems: numbers === "distinct doubles",
    items: { type: "number", minimum: 0, maximum: 1e12 },
  };
  return { schema: { type: "array", items: point }, texts: [`[${list.join()}]`] };
}

function documents(dataset: string, indent: number): { schema: Json; texts: string[] } {
  const { schema, valid } = corpus()
    .find(({ name }) => name === dataset)!
    .load();
  return { schema, texts: valid.map((document) => JSON.stringify(document, undefined, indent)) };
}

await answerParent(async (job: TextJob): Promise<TextTimes> => {
  const { schema, texts } = "numbers" in job ? points(job.numbers) : documents(job.dataset, job.indent);
  const validator = createRegistry().compile(schema as JsonObject);
  const timeOf = (accepts: (text: string) => boolean): number =>
    bestTime(() => {
      for (const text of texts) if (!accepts(text)) throw new WrongAnswerError("gives a wrong verdict");
    }, 1) / texts.length;
  return {
    parseAndIs: timeOf((text) => validator.is(JSON.parse(text))),
    ours: timeOf((text) => validateText(validator, text).valid),
  };
});
