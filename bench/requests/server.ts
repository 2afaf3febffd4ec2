// A server on loopback, in a process of its own. It tells its parent its port, and answers each message with the
// processor time that it has used. It ends with its parent.

import { createApp } from "./app.ts";

const app = await createApp(process.argv[2] === "stock" ? "stock" : "jsonverdict", () => "ok");
const origin = await app.listen({ host: "127.0.0.1", port: 0 });

process.on("disconnect", () => process.exit());
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send!((user + system) / 1000);
});
process.send!(new URL(origin).port);
