import { isIdnEmail, isIdnHostname, isPunycodeHostname } from "./idna.ts";

/** The formats that need the IDNA tables. This `hostname` replaces the lite one, which checks syntax only. */
export const idnaFormats: Readonly<Record<string, (value: string) => boolean>> = {
  hostname: isPunycodeHostname,
  "idn-email": isIdnEmail,
  "idn-hostname": isIdnHostname,
};
