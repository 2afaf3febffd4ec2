import { readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";

const PEERS = [
  "ajv",
  "ajv-formats",
  "ata-validator",
  "@exodus/schemasafe",
  "typebox",
  "@hyperjump/json-schema",
];

export function versionOf(name: string): string {
  // Not every package exports its manifest, so it is read by path.
  const file = new URL(`../../node_modules/${name}/package.json`, import.meta.url);
  const manifest: { version: string } = JSON.parse(readFileSync(file, "utf8"));
  return manifest.version;
}

export function describeEnvironment(): string {
  const processor = `${cpus()[0]?.model.trim() ?? "an unknown processor"}, ${availableParallelism()} cores`;
  const peers = PEERS.map((name) => `${name} ${versionOf(name)}`).join(", ");
  return `Node ${process.versions.node} on ${process.platform} ${process.arch}, ${processor}.\nPeers: ${peers}.`;
}
