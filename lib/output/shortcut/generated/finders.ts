import type { KeywordNode } from "../../../dialects/ast.ts";
import { preventsGenerating, type Loader } from "../../../verdict/generator/load.ts";
import type { Plan } from "../../../verdict/optimizer/plan.ts";
import type { GenerateFinder } from "../shortcut.ts";
import { FinderWriter } from "./writer.ts";

/** Each finder repeats what references add to its schema, so all together could far outgrow the AST. */
const mostSourceFor = (schemaCount: number): number => 1_000_000 + 2000 * schemaCount;

/** Generates the finders of one AST, for as long as that is allowed and worth it. */
export function finderGenerator(loader: Loader): GenerateFinder {
  const { schemas, planner } = loader.engine;
  const mostSource = loader.sourceLength + mostSourceFor(schemas.length);
  const keywordPlans = new Map<KeywordNode, Plan>();
  let isPrevented = false;
  return (itinerary, walker) => {
    if (isPrevented || loader.sourceLength > mostSource) return undefined;
    try {
      return loader.load((generator, link) =>
        new FinderWriter({ planner, keywordPlans, walker }, generator, link).write(itinerary),
      );
    } catch (error) {
      if (!preventsGenerating(error)) throw error;
      isPrevented = true;
      return undefined;
    }
  };
}
