// The least that any validator of JSON Lines must do. It splits chunks itself, which is faster than `readline`.

import { createReadStream } from "node:fs";

let records = 0;
let unfinished = "";
for await (const chunk of createReadStream(process.argv[2], "utf8")) {
  const lines = chunk.split("\n");
  lines[0] = unfinished + lines[0];
  unfinished = lines.pop();
  for (const line of lines) if (JSON.parse(line) !== undefined) records++;
}
console.log(`${records} records`);
