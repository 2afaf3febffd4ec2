import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder } from "../lib/documents/retrieval/fixtures/places.ts";
import { fetchSet, ORIGINS } from "./origins.ts";

test.each(Object.entries(ORIGINS))("%s is pinned to commits", (_, { revisions }) => {
  for (const revision of Object.keys(revisions)) expect(revision).toMatch(/^[\da-f]{7,40}$/);
});

test("a set is made of its commits, on any branch, and appears whole or not at all", () => {
  const { path, url } = folder({ "source/a": "" });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
      cwd: path("source"),
      encoding: "utf8",
    }).trim();
  function commit(content) {
    writeFileSync(path("source/a"), content);
    git("add", ".");
    git("commit", "--quiet", "--no-gpg-sign", "--message", content);
    return git("rev-parse", "HEAD");
  }
  git("init", "--quiet", "--initial-branch=main");
  git("config", "uploadpack.allowFilter", "true");
  const first = commit("first");
  git("checkout", "--quiet", "-b", "other");
  const second = commit("second");
  commit("newer");
  git("checkout", "--quiet", "main");

  const fetch = (revisions) => fetchSet({ repository: url("source"), revisions }, path("data/set"));
  fetch({ [first]: { a: "1/a" }, [second]: { a: "2/a" } });
  expect(() => fetch({ [second]: { a: "1/a", missing: "2/a" } })).toThrow("ENOENT");
  expect(["1", "2"].map((name) => readFileSync(path(`data/set/${name}/a`), "utf8"))).toEqual([
    "first",
    "second",
  ]);
  expect(readdirSync(path("data"))).toEqual(["set"]);
});
