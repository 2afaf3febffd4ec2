/** A header's date in milliseconds since 1970, or `NaN`. The oldest form names no zone, and is in GMT like the others. */
export const timeOf = (date: string = ""): number =>
  Date.parse(/:\d\d \d{4}$/.test(date) ? `${date} GMT` : date);
