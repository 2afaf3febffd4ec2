import { readdirSync } from "node:fs";

/** They are published as failing, but their rule on the names of headers is newer than the published schema. */
const AHEAD_OF_THE_SCHEMA = [
  "3.2/fail/header-object-name.yaml",
  "3.2/fail/parameter-object-header-name.yaml",
];

/** Each document, with the verdict of its version's published schema. */
export const openApiSamples = (folder: string): { file: string; version: string; valid: boolean }[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".yaml"))
    .map((path) => {
      const file = path.replaceAll("\\", "/");
      const [version = "", published] = file.split("/");
      return { file, version, valid: published === "pass" || AHEAD_OF_THE_SCHEMA.includes(file) };
    });
