// Files whose names say JSON, or nothing, but whose tools read more than that. Each is a regular expression for the
// end of a path, from the start of a name.

const namesOf = (...names: string[]): string => `(?:^|/)(?:${names.join("|")})`;

/** Comments and trailing commas, and a file with no value is `{}`. */
export const TSCONFIG_FILES: string = namesOf(String.raw`[jt]sconfig[^/]*\.json|[^/]*\.tsconfig\.json`);

/** Comments and trailing commas. */
export const JSONC_FILES: string = namesOf(
  String.raw`(?:appsettings[^/]*|launchsettings|global|ocelot|omnisharp)\.json`,
  String.raw`\.(?:vscode|zed)/[^/]*\.json|[^/]*\.code-(?:workspace|snippets)|language-configuration\.json`,
  String.raw`(?:\.?devcontainer|devcontainer-feature)\.json`,
  String.raw`(?:\.(?:oxlint|oxfmt)rc|\.?dprint|\.?cspell|cspell\.config|\.?knip|\.markdownlint)\.json`,
  String.raw`(?:angular|nx|project|turbo|deno|jsr|wrangler|typedoc|opencode|pyrightconfig)\.json`,
  String.raw`\.swcrc|\.hintrc(?:\.json)?|bun\.lock|jsonverdict\.config\.json`,
);

/** Their tools strip the comments and parse the rest as JSON, so a trailing comma is a mistake. */
export const COMMENTED_JSON_FILES: string = namesOf(
  String.raw`(?:jest\.config|\.eslintrc|\.mocharc|tslint|tsdoc|firebase)\.json`,
  String.raw`\.jshintrc|\.jscsrc|\.ember-cli`,
);

/** Renovate prefers JSONC, and falls back on JSON5. */
export const JSON5_FILES: string = namesOf(
  String.raw`(?:\.babelrc|babel\.config|renovate|\.dependency-cruiser|eas|electron-builder)\.json`,
  String.raw`(?:api-extractor|api-documenter|rush)\.json`,
  String.raw`\.renovaterc(?:\.json)?`,
);
