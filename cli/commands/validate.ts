import { uriOfArgument, uriOfDeclared } from "../../lib/features/files/address.ts";
import { childOf, declaredSchema, OPTED_OUT } from "../../lib/features/files/document.ts";
import { displayName } from "../../lib/features/files/read.ts";
import type { Arguments } from "../arguments.ts";
import { expandGlobs } from "../globs.ts";
import { unreadable } from "../report/finding.ts";
import { Report } from "../report/report.ts";
import { Schemas } from "../schemas/schemas.ts";
import { notChecked, Validation, type Chooser } from "./validation.ts";

export async function validate(args: Arguments): Promise<number> {
  const report = new Report(args);
  const validation = new Validation(args, report, new Schemas(args));

  const namedIn = (path: string): Chooser => ({
    async choose(declared, document) {
      if (declared === OPTED_OUT) return "none";
      if (declared !== undefined)
        return validation.compileFor(path, document, { uri: uriOfDeclared(declared, path) });
      const advice = childOf(document.value, "openapi")
        ? 'For an OpenAPI document, use "jsonverdict check".'
        : 'Give one with -s, or let "jsonverdict scan" find it.';
      report.tell([notChecked(displayName(path), document, `This names no "$schema". ${advice}`)]);
      return "unusable";
    },
    passesOver: (error) => declaredSchema(error) === OPTED_OUT,
  });

  const matches = await expandGlobs(args.operands);
  // No file names the schema of -s, so the first that needs it stands in.
  const first = matches.find(({ error }) => !error);
  const origin = first && { file: displayName(first.name) };
  const given =
    args.schema === undefined
      ? undefined
      : await validation.compile(uriOfArgument(args.schema), () => origin);
  for (const { name, error } of matches) {
    report.countFile();
    if (error) report.giveUp([unreadable(name, error)]);
    else if (given === "unusable") report.count("unchecked");
    else await validation.validateFile(name, args.syntax, given ?? namedIn(name));
  }
  return report.finish();
}
