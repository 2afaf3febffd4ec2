// `#tuning` in browsers and edge runtimes, where each kilobyte counts and `eval` is often forbidden. The reporter
// gives all errors there.

export {};
