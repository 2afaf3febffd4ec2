export const HELP: string = `Check JSON, JSON Lines, YAML and TOML files against a JSON Schema.

Usage
  jsonverdict validate [-s SCHEMA] [-d FILE]... [FILE|GLOB|-]...
  jsonverdict check SCHEMA...            Check schemas and OpenAPI documents
  jsonverdict bundle SCHEMA [-o FILE]    Put a schema and all it refers to in one file
  jsonverdict compile SCHEMA [-o FILE]   Write a standalone module and its declaration

  A SCHEMA is a path or a URL, in JSON or YAML, and may end in a #fragment.

Examples
  jsonverdict validate -s order.schema.json order.json
  jsonverdict validate -s order.schema.json "orders/**/*.yaml" --output github
  jsonverdict validate -s "api.yaml#/components/schemas/Order" orders.jsonl
  jsonverdict validate config.yaml       Use the schema that the file names
  cat order.toml | jsonverdict validate -s order.schema.json --input toml -
  jsonverdict check --strict "schemas/*.json"
  jsonverdict compile order.schema.json -o order.js

Schemas
  -s, --schema SCHEMA   The schema for every file. Without it, a file's own "$schema",
                        "# yaml-language-server: $schema=" or "#:schema" is used
  -r, --ref SCHEMA      Another schema, known by its $id. Repeatable; may be a glob
  --dialect NAME|URI    For schemas without $schema: draft-04, draft-06, draft-07,
                        draft-2019-09, draft-2020-12 (default), openapi-3-0, -3-1, -3-2
  --no-formats          Do not assert "format"
  --linear-regex        Run patterns in linear time, for schemas you do not trust
  --offline             Retrieve nothing from the web
  -H, --header "[ORIGIN] NAME: VALUE"
                        A request header for one origin, by default that of the schema
                        URL on the command line. Repeatable

Files
  -d, --data FILE       A file to validate, the same as naming it. Repeatable
  --input SYNTAX        json, jsonc, jsonl, yaml or toml. Default: by the file's name
  --max-size MB         The largest file, or line of JSON Lines. Default: 50 for JSON,
                        10 for JSON Lines and YAML, 2 for TOML

Results
  --output STYLE        text (default), json, github; for validate also flag, basic,
                        detailed, verbose
  --language CODE       For problems: en (default), de, es, ja
  --strict              check: a warning makes the schema invalid
  -o, --out-file FILE   bundle, compile: write here, not to standard output
  --with-output         compile: also export validate(instance, format)
  -h, --help            Show this
  -v, --version         Show the version

Exit codes
  0  All is valid    1  Something is invalid    2  Something could not be checked
`;
