export const HELP: string = `Check JSON, JSON5, JSON Lines, YAML and TOML files against JSON Schemas.

Usage
  jsonverdict scan [PATH]...             Check every file that has a known schema
  jsonverdict validate [-s SCHEMA] [-d FILE]... [FILE|GLOB|-]...
  jsonverdict check SCHEMA...            Check schemas and OpenAPI documents
  jsonverdict bundle SCHEMA [-o FILE]    Put a schema or an OpenAPI document in one file
  jsonverdict compile SCHEMA [-o FILE]   Write a standalone module and its declaration
  jsonverdict types SCHEMA [-o FILE]     Write TypeScript types for a schema or OpenAPI file
  jsonverdict diff OLD NEW               Say whether a change to a schema or an API breaks
  jsonverdict sample SCHEMA [-o FILE]    Write an instance of a schema

  A SCHEMA is a path or a URL, in JSON or YAML, and may end in a #fragment.
  Among files, "!PATTERN" leaves out those that match.

Examples
  jsonverdict scan
  jsonverdict scan --list services '!*.draft.yaml'
  jsonverdict validate -s order.schema.json order.json
  jsonverdict validate -s order.schema.json "orders/**/*.yaml" --output github
  jsonverdict validate -s "api.yaml#/components/schemas/Order" orders.jsonl
  jsonverdict validate config.yaml       Use the schema that the file names
  cat order.toml | jsonverdict validate -s order.schema.json --input toml -
  jsonverdict check --strict "schemas/*.json"
  jsonverdict compile order.schema.json -o order.js --with-errors
  jsonverdict types api.yaml -o api.ts
  git show main:api.yaml | jsonverdict diff - api.yaml --output github
  jsonverdict sample order.schema.json --fill --count 100 -o orders.jsonl

Scanning
  A file's schema is the first of: its mapping in jsonverdict.config.json, the one that
  it names, and the catalog's for its name.
  --catalog URL|FILE    Default: SchemaStore's. Repeatable; the earlier one wins a tie
  --no-catalog          Use no catalog
  --list                Show each file's schema and why, and check nothing

Schemas
  -s, --schema SCHEMA   The schema for every file. Without it, a file's own "$schema",
                        "# yaml-language-server: $schema=" or "#:schema" is used
  -r, --ref SCHEMA      Another schema, known by its $id. Repeatable; may be a glob
  --dialect NAME|URI    For schemas without $schema: draft-04, draft-06, draft-07,
                        draft-2019-09, draft-2020-12 (default), openapi-3-0, -3-1, -3-2
  --lenient             Read schemas as Ajv and editors do, as those of a catalog are
  --data-references     Allow { "$data": POINTER } as a keyword's value, as Ajv does
  --loose-nullable      "nullable: true" admits null whatever stands beside it
  --direction WAY       validate, compile, types, diff, sample: request leaves out what
                        is readOnly, and response what is writeOnly
  --no-formats          Do not assert "format"
  --linear-regex        Run patterns in linear time, for schemas you do not trust
  --cache               Keep downloads in the user's cache folder, as scan does
  --offline             Make no request. What the cache holds is used, however old
  -H, --header "[ORIGIN] NAME: VALUE"
                        A request header for one origin, by default that of the schema
                        URL on the command line. Repeatable

Files
  -d, --data FILE       A file to validate, the same as naming it. Repeatable
  --input SYNTAX        json, jsonc, json5, jsonl, yaml, yaml-1.1 or toml. Default: by
                        the file's name
  --max-size MB         The largest file, or line of JSON Lines. Default: 50 for JSON,
                        10 for JSON Lines and YAML, 5 for JSON5, 2 for TOML

Comparing and sampling
  --mode MODE           diff: backward (default), where NEW must accept all that OLD
                        does; forward, the reverse; or full, which is both
  --exact               diff: instances may hold properties that are not declared, so
                        adding an optional property can break
  --count N             sample: write N instances, as JSON Lines
  --seed N              sample: the same seed gives the same instances. Default: 0
  --fill                sample: add the optional properties too
  --max-steps N         The work to spend on one schema before the answer is "unknown"

Results
  --output STYLE        text (default), json, github, sarif; for scan and validate also
                        flag, basic, detailed, verbose
  --quiet               Show only what makes the run fail
  --language CODE       For problems: en (default), de, es, ja
  --strict              check, diff: a warning fails the run
  -o, --out-file FILE   bundle, compile, types, sample: write here, not to standard output
  --with-errors         compile: also export errors(instance)
  --with-output         compile: also export validate(instance, format)
  -h, --help            Show this
  -v, --version         Show the version

Exit codes
  0  All is valid    1  Something is invalid    2  Something could not be checked
  diff:    0  Compatible    1  Breaking              2  Unknown, or unusable input
  sample:  0  Written       1  There is no instance  2  Unknown, or unusable input
`;
