// RFC 3339, section 5.6. The patterns settle everything but the two rules of section 5.7 that relate one field
// to another: the length of a month and the place of a leap second.
const FULL_DATE = String.raw`\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const HOUR_MINUTE = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const FULL_TIME = String.raw`${HOUR_MINUTE}:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-]${HOUR_MINUTE})`;

const DATE = new RegExp(`^${FULL_DATE}$`);
const TIME = new RegExp(`^${FULL_TIME}$`);
const DATE_TIME = new RegExp(`^${FULL_DATE}[Tt]${FULL_TIME}$`);

const TIME_START = "0000-00-00T".length;
const LAST_MINUTE = 24 * 60 - 1;
const LAST_MINUTE_OF_DAY_BEFORE = -1;

/** The `date` format: RFC 3339's `full-date`. */
export function isDate(value: string): boolean {
  return DATE.test(value) && dayExists(value);
}

/** The `time` format: RFC 3339's `full-time`. A leap second must end a day in UTC. */
export function isTime(value: string): boolean {
  if (!TIME.test(value)) return false;
  if (twoDigits(value, 6) < 60) return true;
  const minute = utcMinute(value, 0);
  return minute === LAST_MINUTE || minute === LAST_MINUTE_OF_DAY_BEFORE;
}

/** The `date-time` format of RFC 3339. A leap second must end a month in UTC. */
export function isDateTime(value: string): boolean {
  if (!DATE_TIME.test(value) || !dayExists(value)) return false;
  if (twoDigits(value, TIME_START + 6) < 60) return true;
  const minute = utcMinute(value, TIME_START);
  const day = twoDigits(value, 8);
  return minute === LAST_MINUTE
    ? day === daysInMonth(value)
    : minute === LAST_MINUTE_OF_DAY_BEFORE && day === 1;
}

function dayExists(date: string): boolean {
  const day = twoDigits(date, 8);
  return day <= 28 || day <= daysInMonth(date);
}

function daysInMonth(date: string): number {
  const month = twoDigits(date, 5);
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  const year = twoDigits(date, 0) * 100 + twoDigits(date, 2);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The time that runs from `start` to the end, in minutes since the UTC midnight of its local date. */
function utcMinute(value: string, start: number): number {
  const local = minutes(value, start);
  if (value.endsWith("Z") || value.endsWith("z")) return local;
  const offset = minutes(value, value.length - 5);
  return value.at(-6) === "+" ? local - offset : local + offset;
}

function minutes(value: string, at: number): number {
  return twoDigits(value, at) * 60 + twoDigits(value, at + 3);
}

function twoDigits(value: string, at: number): number {
  return (value.charCodeAt(at) - 0x30) * 10 + value.charCodeAt(at + 1) - 0x30;
}
