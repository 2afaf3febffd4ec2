import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { readDocuments } from "./read.ts";

async function read(text, syntax = "yaml-1.1") {
  const values = [];
  for await (const batch of readDocuments("a.yaml", [Buffer.from(text)], { syntax }))
    for (const reading of batch) values.push(reading.message ?? reading.value);
  return values[0];
}

const listOf = (scalars) => scalars.map((scalar) => `- ${scalar}\n`).join("");

test("YAML 1.1 has strings where other readers see numbers, whether a flag or a directive asks for it", async () => {
  const strings = "08:00 0:30 09 -08 1234e56 1e+3 1.0e3 0o7 0x_ 1.2.3 -.5 ._ .".split(" ");
  expect(await read(listOf(strings))).toEqual(strings);
  expect(await read(`%YAML 1.1\n---\n${listOf(strings)}`, "yaml")).toEqual(strings);
  expect(await read("[09, 1234e56]", "yaml")).toEqual([9, 1234e56]);
  expect(await read("%YAML 1.2\n---\n[09, 1234e56]")).toEqual([9, 1234e56]);
});

test("YAML 1.1 keeps its numbers, exactly and under tags, and its one-letter booleans", async () => {
  expect(
    await read("[8:00, 0_, 1.0e+3, 0:30.5, 0x20000000000001, !!float 1e3, !a 09, !a 010, y, N]"),
  ).toEqual([480, 0, 1000, 30.5, 9007199254740993n, 1000, "09", 8, true, false]);
  for (const text of ["!!int 09", "!!float a", "!!float ''"])
    expect(await read(text)).toMatch(/no value of the type/);
});

const PYYAML = `
import json, sys, yaml
def read(text):
    try:
        value = yaml.safe_load("- " + text)[0]
    except (yaml.YAMLError, ValueError):
        return None
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return ["number", repr(value).replace("inf", "Infinity")]
    return None if isinstance(value, (list, dict)) else ["other", value]
print(json.dumps([read(text) for text in json.load(sys.stdin)]))`;

const hasPyYaml = spawnSync("python3", ["-c", "import yaml"]).status === 0;

test.skipIf(!hasPyYaml)(
  "plain scalars are what PyYAML makes of them (needs python3 with PyYAML)",
  async () => {
    const extended = (texts) => texts.flatMap((text) => Array.from("0179_.:e-+xb", (last) => text + last));
    const short = [1, 2, 3, 4].flatMap((length) => Array.from({ length }).reduce(extended, [""]));
    const long = ["", "-", "+"].flatMap((sign) =>
      ["0", "08", "1", "1_0", "190:20", "0xA_f", "0b10", "", "1.", "1.5", ".5"].flatMap((start) =>
        ["", ":30", ":60", ":5.25", "e3", "E+3", "e-03", ".0e+3", "_", ".1.2"].map(
          (end) => sign + start + end,
        ),
      ),
    );
    const words = "yes no on off true false null .inf -.inf +.inf .nan -.nan inf nan ~"
      .split(" ")
      .flatMap((word) => [
        word,
        word.toUpperCase(),
        word.replace(/\w/, (c) => c.toUpperCase()),
        word.replace(/\w$/, (c) => c.toUpperCase()),
      ]);
    const scalars = [...short, ...long, ...words, ".NaN"];
    const { stdout } = spawnSync("python3", ["-c", PYYAML], {
      input: JSON.stringify(scalars),
      encoding: "utf8",
    });
    const answers = JSON.parse(stdout);
    // The others are not scalars, or PyYAML refuses them.
    const compared = scalars.flatMap((text, index) =>
      answers[index] ? { text, answer: answers[index] } : [],
    );
    expect(compared.length).toBeGreaterThan(20_000);
    const values = await read(listOf(compared.map(({ text }) => text)));
    const differences = compared.filter(
      ({ answer: [type, value] }, index) =>
        !Object.is(values[index], type === "number" ? Number(value) : value),
    );
    expect(differences).toEqual([]);
  },
);
