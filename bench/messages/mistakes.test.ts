import { compile } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { expect, test } from "vitest";
import { seededRandom } from "../datasets/random.ts";
import { constantsIn, MISTAKES, sitesIn } from "./mistakes.ts";

const pet = { properties: { kind: { enum: ["cat", "horse"] } }, required: ["kind"] };
const schema = { items: pet };
const document = [{ kind: "horse" }, { kind: "horse" }];

test.each(Object.entries(MISTAKES))(
  "%s is named by its own problem, and not by one elsewhere",
  (_, plant) => {
    const [first, second] = sitesIn(document)
      .filter(({ path }) => path.length === 2)
      .map((site) => plant(site, seededRandom(1), constantsIn([schema])));
    const [problem] = explain(compile(schema), first.document);
    expect([first.isNamedBy(problem), second.isNamedBy(problem)]).toEqual([true, false]);
    expect(document).toEqual([{ kind: "horse" }, { kind: "horse" }]);
  },
);
