// Whole requests over loopback. The client writes prepared bytes and only counts status lines, so that the server is
// what limits the rate.

import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import type { Way } from "./app.ts";
import { KINDS, requestOf } from "./kinds.ts";

const CONNECTIONS = 8;
/** Each connection sends a request of every kind at once, this many times in a round. */
const VOLLEYS = 50;
const ROUNDS = 50;
const LONGEST_ROUND_MS = 15_000;
const LONGEST_MS = 120_000;

const REQUESTS = CONNECTIONS * VOLLEYS * KINDS.length;

const VOLLEY = Buffer.from(
  KINDS.map((kind, index) => {
    const { method, url, headers, body } = requestOf(kind, index);
    const fields = { host: "localhost", ...headers, "content-length": Buffer.byteLength(body) };
    const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\r\n`);
    return `${method} ${url} HTTP/1.1\r\n${lines.join("")}\r\n${body}`;
  }).join(""),
);

export interface Throughput {
  readonly perSecond: number;
  /** The server's processor time for one request, which other work on the machine disturbs less. */
  readonly milliseconds: number;
}

async function converse(port: number): Promise<void> {
  const socket = connect({
    host: "127.0.0.1",
    port,
    noDelay: true,
    signal: AbortSignal.timeout(LONGEST_ROUND_MS),
  });
  socket.setEncoding("latin1").write(VOLLEY);
  let [answered, received] = [0, ""];
  for await (const chunk of socket) {
    const statuses = (received += chunk).match(/HTTP\/1\.1 \d{3}/g) ?? [];
    if (statuses.length < KINDS.length) continue;
    if (statuses.some((status) => !status.endsWith("200")))
      throw new Error(`The server answered ${statuses.join(", ")}.`);
    if (++answered === VOLLEYS) return;
    received = "";
    socket.write(VOLLEY);
  }
  throw new Error("The server closed a connection.");
}

async function nextNumber(server: ChildProcess): Promise<number> {
  const [message] = await once(server, "message", { signal: AbortSignal.timeout(LONGEST_ROUND_MS) });
  return Number(message);
}

function processorTime(server: ChildProcess): Promise<number> {
  server.send("time");
  return nextNumber(server);
}

async function round(server: ChildProcess, port: number): Promise<Throughput> {
  const used = await processorTime(server);
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, () => converse(port)));
  const seconds = (performance.now() - start) / 1000;
  return { perSecond: REQUESTS / seconds, milliseconds: ((await processorTime(server)) - used) / REQUESTS };
}

/** The servers take turns, so that a slow spell of the machine falls on all alike. The best round counts. */
export async function measureLoad(script: string, ways: readonly Way[]): Promise<Throughput[]> {
  const servers = ways.map((way) =>
    fork(script, [way], { execArgv: ["--expose-gc"], timeout: 2 * LONGEST_MS }),
  );
  try {
    const ports = await Promise.all(servers.map(nextNumber));
    const results = servers.map((): Throughput[] => []);
    const end = performance.now() + LONGEST_MS;
    for (let turn = 0; turn < ROUNDS && performance.now() < end; turn++)
      for (const [index, server] of servers.entries())
        results[index]!.push(await round(server, ports[index]!));
    return results.map((rounds) => ({
      perSecond: Math.max(...rounds.map(({ perSecond }) => perSecond)),
      milliseconds: Math.min(...rounds.map(({ milliseconds }) => milliseconds)),
    }));
  } finally {
    for (const server of servers) server.kill();
  }
}
