// With every draft at hand, a warning can say which one a stray keyword belongs to.
import "jsonverdict";
import { LimitError, type Registry } from "jsonverdict";
import { isSchemaError } from "../../lib/base/exceptions.ts";
import { isUrl, nameOf, uriOfArgument, withoutFragment } from "../../lib/features/files/address.ts";
import { find } from "../../lib/features/files/locations.ts";
import type { Arguments } from "../arguments.ts";
import { expandGlobs } from "../globs.ts";
import { Description } from "../openapi/description.ts";
import { openApiVersion } from "../openapi/versions.ts";
import { distinct, unreadable, withOrigin, type Finding, type Verdict } from "../report/finding.ts";
import { Report } from "../report/report.ts";
import { compileTogether, type CompiledSchemas } from "../schemas/compilation.ts";
import { exampleNotes } from "../schemas/examples.ts";
import { findingsOf, findingsOfAll, locateFaults, type Context } from "../schemas/faults.ts";
import { Schemas } from "../schemas/schemas.ts";
import { slowPatternNotesFrom } from "../schemas/slow-patterns.ts";
import { survey } from "../schemas/survey.ts";
import { odditiesOf } from "../schemas/warnings.ts";

interface Outcome {
  readonly compiled: readonly CompiledSchemas[];
  readonly errors: readonly unknown[];
  /** Those of definitions that nothing uses. */
  readonly unusedErrors: readonly unknown[];
}

async function compileAll(uris: readonly string[], registry: Registry, validated: unknown): Promise<Outcome> {
  const attempt = (withUnused: boolean): Promise<CompiledSchemas | Error> =>
    compileTogether(registry, uris, { withUnused, validated }).catch((error: unknown) => {
      if (isSchemaError(error)) return error;
      throw error;
    });
  const all = await attempt(true);
  if (!(all instanceof Error)) return { compiled: [all], errors: [], unusedErrors: [] };
  const { errors } = await survey(registry, uris);
  if (errors.length > 0) return { compiled: [], errors, unusedErrors: [] };
  const used = await attempt(false);
  if (!(used instanceof Error)) {
    const unusedErrors = (await survey(registry, uris, true)).errors;
    return { compiled: [used], errors: [], unusedErrors: unusedErrors.length > 0 ? unusedErrors : [all] };
  }
  if (!(used instanceof LimitError) || uris.length === 1)
    return { compiled: [], errors: [used], unusedErrors: [] };

  // A limit holds for each schema, and not for all of a document's together.
  const middle = Math.ceil(uris.length / 2);
  const halves = [
    await compileAll(uris.slice(0, middle), registry, validated),
    await compileAll(uris.slice(middle), registry, validated),
  ];
  return {
    compiled: halves.flatMap((half) => half.compiled),
    errors: halves.flatMap((half) => half.errors),
    unusedErrors: halves.flatMap((half) => half.unusedErrors),
  };
}

/** Compiling follows only the references that are used. */
async function brokenReferences(registry: Registry, context: Context): Promise<Finding[]> {
  const own = nameOf(context.uri);
  const findings: Finding[][] = [];
  /** Why a document cannot be had, so that it is not asked for again at each reference. */
  const failures = new Map<string, unknown>();
  for (const { uri, location } of registry.getUnresolvedReferences()) {
    if (find(location, context)?.file.name !== own) continue;
    const document = withoutFragment(uri);
    const errorAt = (target: string): Promise<unknown> =>
      registry.getSchema(target).then(
        () => undefined,
        (error: unknown) => error,
      );
    if (!failures.has(document)) failures.set(document, await errorAt(document));
    const error = failures.get(document) ?? (await errorAt(uri));
    if (error) findings.push(await findingsOf(error, context, location));
  }
  return findings.flat();
}

async function checkSchema(context: Context, args: Arguments): Promise<Finding[]> {
  const { schemas, uri } = context;
  const registry = await schemas.registryFor(uri);
  const file = await schemas.fileAt(uri, registry);
  const isWhole = !/#./.test(uri);
  const version = isWhole ? openApiVersion(file?.document.value) : undefined;
  const description =
    file && version !== undefined ? new Description(file, version, registry, context) : undefined;
  const entries = description ? await description.check() : [uri];
  if (entries === undefined) return description!.findings;

  const { compiled, errors, unusedErrors } = await compileAll(entries, registry, description?.validated);
  // If even the unused definitions compile, every reference has been resolved.
  const mayDangle = isWhole && errors.length + unusedErrors.length > 0;
  const faults = [
    ...(description?.findings ?? []),
    ...(await findingsOfAll(errors, context)),
    ...(mayDangle ? await brokenReferences(registry, context) : []),
  ];
  if (faults.length > 0) return faults;

  // What is odd in a schema that this one only refers to is not its author's to mend. A split document is all theirs.
  const isOwn = (name: string): boolean => name === file?.name || (!!description && !isUrl(name));
  const strict: Context = { ...context, isStrict: true };
  const warnings = [
    ...(await findingsOfAll(unusedErrors, strict)),
    ...locateFaults(compiled.flatMap(odditiesOf), strict),
  ]
    .filter((finding) => isOwn(finding.file))
    .map((finding): Finding => ({ ...finding, kind: "warning" }));
  const roots = compiled.flatMap(({ compilation }) => compilation.roots);
  const notes = [file && !args.usesLinearRegex ? slowPatternNotesFrom(roots, [file]) : []];
  const examples = description?.examples() ?? [];
  for (const { compilation } of compiled)
    notes.push(await exampleNotes(compilation, examples, isOwn, context));
  return [...warnings, ...notes.flat()];
}

function verdictOf(findings: readonly Finding[], isStrict: boolean): Verdict {
  if (findings.some(({ kind }) => kind === "unchecked")) return "unchecked";
  return findings.some(({ kind }) => kind === "invalid" || (isStrict && kind === "warning"))
    ? "invalid"
    : "valid";
}

export async function check(args: Arguments): Promise<number> {
  const report = new Report(args);
  const matches = await expandGlobs(args.operands);
  const schemas = new Schemas(
    args,
    matches.map(({ name }) => name),
  );
  for (const { name, error } of matches) {
    const context = { schemas, uri: uriOfArgument(name), language: args.language };
    const findings = error
      ? [unreadable(name, error)]
      : await checkSchema(context, args).catch((thrown: unknown) => findingsOf(thrown, context));
    report.countFile();
    report.count(verdictOf(findings, args.isStrict));
    report.tell(withOrigin(distinct(findings), { file: nameOf(context.uri) }));
    await report.flush();
  }
  return report.finish();
}
