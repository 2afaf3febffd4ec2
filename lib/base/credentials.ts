/**
 * The second form is a password with a raw `/` or `?`, and `%40` is what resolving makes of the `@` after one with a
 * raw `@`. Such a URL is broken, and so is sure to be reported.
 */
const USER_INFO = /(?<=:\/\/)(?:[^\s/?#]*(?:@|%40)|[^\s/?#:[]*:(?!\d+[/?#])[^\s@]{1,256}@)/g;

/** Errors end up in logs. The user name goes too, since it is often a token. */
export const withoutCredentials = (text: string): string => text.replace(USER_INFO, "***@");
