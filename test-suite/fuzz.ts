// Runs the property tests for longer, from a new seed: npm run fuzz [-- SCALE [SEED]]

import { spawnSync } from "node:child_process";

const [scale = "50", seed = String(Date.now() % 1_000_000)] = process.argv.slice(2);
console.log(`To repeat this run: npm run fuzz -- ${scale} ${seed}`);

const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "--testTimeout=0", "property"],
  {
    stdio: "inherit",
    env: { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed },
  },
);
process.exitCode = status ?? 1;
