/** The assertions that hold at one position in a text, a bit for each. */
export type Context = number;

/** `^` holds. */
export const AT_START: Context = 1;
/** `$` holds. */
export const AT_END: Context = 2;
/** `\b` holds. */
export const AT_WORD_BOUNDARY: Context = 4;

/** As many as fit beside the three bits above in a positive 32-bit integer. */
export const MAX_LOOKAROUNDS = 28;

/** The body of the lookaround with this index matches. */
export function lookaroundBit(index: number): Context {
  return 8 << index;
}
