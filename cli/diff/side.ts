import type { Registry } from "jsonverdict";
import {
  isFileUri,
  nameOf,
  pathOf,
  uriOfArgument,
  withoutFragment,
} from "../../lib/features/files/address.ts";
import { find, type Position } from "../../lib/features/files/locations.ts";
import { displayName } from "../../lib/features/files/read.ts";
import type { Arguments } from "../arguments.ts";
import { openApiVersion } from "../openapi/versions.ts";
import type { Finding } from "../report/finding.ts";
import { asUnusable, findingsOf, whyUnusable, type Context } from "../schemas/faults.ts";
import { isSpecial, Schemas, type Version } from "../schemas/schemas.ts";
import { filesFor } from "./references.ts";

/** One of the two versions cannot be read or compiled. */
export class Unusable extends Error {
  readonly findings: Finding[];

  constructor(findings: Finding[]) {
    super();
    this.findings = findings;
  }
}

function pipeAt(uri: string): string | undefined {
  const path = pathOf(uri);
  return path !== undefined && isSpecial(path) ? path : undefined;
}

/** One version of a schema or an API. It reads its files for itself, since the other's have the same identifiers. */
export class Side implements Context {
  readonly age: "old" | "new";
  readonly uri: string;
  readonly schemas: Schemas;
  readonly language: Context["language"];
  /** The URIs of the documents that have been compared. */
  readonly used = new Set<string>();
  registry!: Registry;
  isApi = false;
  readonly #standIn: Version["standIn"];

  private constructor(age: Side["age"], args: Arguments) {
    const uris = args.operands.map(uriOfArgument);
    const [own = "", other = ""] = age === "old" ? uris : uris.toReversed();
    const pipe = pipeAt(own);
    // What comes through a pipe has no folder and no syntax, and is most likely another version of the other's file.
    if (pipe !== undefined && isFileUri(other) && pipeAt(other) === undefined)
      this.#standIn = { uri: other, path: pipe };
    this.age = age;
    this.uri = !this.#standIn
      ? own
      : own.includes("#")
        ? withoutFragment(other) + own.replace(/^[^#]*/, "")
        : other;
    this.language = args.language;
    this.schemas = new Schemas(args, args.operands, {
      standIn: this.#standIn,
      choose: (files) => filesFor(this.uri, other, files),
    });
  }

  static async open(age: Side["age"], args: Arguments): Promise<Side> {
    const side = new Side(age, args);
    const { schemas, uri } = side;
    await side.attempt(async () => {
      side.registry = await schemas.registryFor(uri);
      const file = await schemas.fileAt(uri, side.registry);
      side.isApi = !/#./.test(uri) && openApiVersion(file?.document.value) !== undefined;
    });
    return side;
  }

  get fileName(): string {
    return this.shown(nameOf(this.uri));
  }

  /** What a report calls one of its files. */
  shown(name: string): string {
    return this.#standIn && name === nameOf(this.uri) ? displayName(this.#standIn.path) : name;
  }

  find(location: string): Position | undefined {
    return find(location, this);
  }

  /** Throws anything that is no fault of its files. */
  async findingsOf(error: unknown): Promise<Finding[]> {
    const findings = this.isApi
      ? (await findingsOf(error, this)).map(asUnusable)
      : await whyUnusable(error, this);
    return findings.map((finding) => ({ ...finding, file: this.shown(finding.file) }));
  }

  /** Throws `Unusable` for a fault of its files. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw new Unusable(await this.findingsOf(error));
    }
  }
}
