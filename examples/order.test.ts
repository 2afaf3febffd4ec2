import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the example prints the order's three mistakes", () => {
  const { stdout, status } = spawnSync(process.execPath, ["--import", "tsx", "examples/order.ts"], {
    encoding: "utf8",
  });
  expect(stdout).toMatch(/invalid[^]*"shipped"[^]*\/lines\/0\/quantity[^]*"sku"/);
  expect(status).toBe(0);
});
