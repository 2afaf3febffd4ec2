// A server on loopback, in a process of its own. It tells its parent its port, and answers each message with the
// processor time that it has used. It ends with its parent.

import { setImmediate } from "node:timers/promises";
import { createApp } from "./app.ts";

const app = await createApp(process.argv[2] === "stock" ? "stock" : "jsonverdict", () => "ok");
const origin = await app.listen({ host: "127.0.0.1", port: 0 });

// A full collection while no tick is pending leaves `process.nextTick` slower for good, which costs more than all
// validation. Whether one falls into the start is chance, and every server that runs for long has had one.
for (let round = 0; round < 5; round++) {
  for (let tick = 0; tick < 100; tick++) process.nextTick(() => {});
  await setImmediate();
  globalThis.gc?.();
}

process.on("disconnect", () => process.exit());
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send!((user + system) / 1000);
});
process.send!(new URL(origin).port);
