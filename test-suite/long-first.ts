import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Files that are small, but go through a corpus or outsized input. */
const LONG = /(?:schemastore|outside-sets|official|safety\/)[^/]*\.test\.ts$/;

const rankOf = ({ moduleId }: TestSpecification): number => (LONG.test(moduleId) ? 0 : 1);

/** In a fresh clone Vitest starts with the largest files, and would leave one core with a long one at the end. */
export class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    // A worker is reused only within a project, so projects stay together.
    return (await super.sort(files)).sort(
      (a, b) => a.project.name.localeCompare(b.project.name) || rankOf(a) - rankOf(b),
    );
  }
}
