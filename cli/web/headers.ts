import { isWebUri } from "../../lib/features/files/address.ts";
import { UsageError } from "../arguments.ts";

const HEADER = /^(?:(https?:\/\/\S+)\s+)?([\w!#$%&'*+.^`|~-]+):(?!\/\/)[ \t]*([\t -~\x80-\xff]*)$/i;

const originOf = (url: string): string | undefined =>
  isWebUri(url) && URL.canParse(url) ? new URL(url).origin : undefined;

/**
 * The request headers for each URI. A header goes to one origin: the one that it names, or else the only one among
 * the schemas on the command line. No reference, redirect or `$schema` in a file can take it anywhere else.
 */
export function headersByOrigin(
  headers: readonly string[],
  namedSchemas: readonly string[],
): (uri: string) => Record<string, string> {
  const named = new Set(namedSchemas.flatMap((name) => originOf(name) ?? []));
  const entries = headers.map((header) => {
    // No message repeats the header, which is likely a secret.
    const [, url, name, value] = HEADER.exec(header) ?? [];
    if (name === undefined || value === undefined)
      throw new UsageError('--header takes "NAME: VALUE" or "ORIGIN NAME: VALUE".');
    const origin = url === undefined ? (named.size === 1 ? [...named][0] : undefined) : originOf(url);
    if (origin === undefined)
      throw new UsageError(
        `Say which origin the header ${name} is for: --header "https://example.com ${name}: …".`,
      );
    return { origin, name, value };
  });
  return (uri) =>
    Object.fromEntries(
      entries.filter(({ origin }) => origin === originOf(uri)).map(({ name, value }) => [name, value]),
    );
}
