import { WrongAnswerError } from "../fair-play.ts";
import { bestTime } from "../timing.ts";
import type { Way } from "./app.ts";

/** Valid values of each format that both sides have. */
export const FORMAT_SAMPLES: Readonly<Record<string, readonly string[]>> = {
  date: ["2024-05-01", "1999-12-31", "2020-02-29"],
  time: ["12:30:00Z", "23:59:59.123+02:00"],
  "date-time": ["2024-05-01T12:30:00Z", "1999-12-31T23:59:59.123+02:00"],
  duration: ["P3D", "PT1H30M", "P1Y2M3DT4H5M6S"],
  email: ["ada@example.com", "first.last+tag@mail.example.org"],
  hostname: ["example.com", "api.eu-west.example.org", "localhost"],
  ipv4: ["192.0.2.1", "198.51.100.254", "203.0.113.42", "127.0.0.1"],
  ipv6: ["::1", "2001:db8::8a2e:370:7334", "2001:db8:0:1:2:3:4:5"],
  uri: ["https://example.com/a/b?c=d#e", "urn:isbn:0451450523", "https://example.com/caf%C3%A9"],
  "uri-reference": ["https://example.com/a/b?c=d#e", "/users/42", "../images/logo.png", "#/$defs/name"],
  "uri-template": ["https://example.com/users/{id}", "/search{?q,page}"],
  uuid: ["3f2b8c1e-7d4a-4e6b-9a55-0c1d2e3f4a5b", "00000000-0000-0000-0000-000000000000"],
  "json-pointer": ["/a/b/0", "/paths/~1users/get"],
  "relative-json-pointer": ["0/a", "2/items/0", "1#"],
  regex: ["^[a-z]+$", String.raw`^\d{3}-\d{4}$`, "(foo|bar)+baz?", String.raw`^[\w.+-]+@[\w-]+\.[a-z]{2,}$`],
};

const ROUNDS = 25;

async function compilerOf(way: Way): Promise<(schema: object) => (value: unknown) => boolean> {
  if (way === "jsonverdict") {
    const { createRegistry } = await import("jsonverdict");
    await import("jsonverdict/formats");
    const registry = createRegistry({ assertFormats: true });
    return (schema) => registry.compile<unknown>({ ...schema }).is;
  }
  const [{ Ajv }, { default: formats }] = await Promise.all([import("ajv"), import("ajv-formats")]);
  const ajv = formats.default(new Ajv());
  return (schema) => ajv.compile(schema);
}

/** For each format, the milliseconds for one value in a list of them. */
export async function timeFormats(way: Way): Promise<number[]> {
  const compile = await compilerOf(way);
  return Object.entries(FORMAT_SAMPLES).map(([format, samples]) => {
    const accepts = compile({ type: "array", items: { type: "string", format } });
    const list: unknown[] = JSON.parse(JSON.stringify(Array.from({ length: ROUNDS }, () => samples).flat()));
    if (!accepts(list) || accepts(["( {"])) throw new WrongAnswerError(`misjudges ${format}`);
    return bestTime(() => void accepts(list), 0.5) / list.length;
  });
}
