// `#tuning` in browsers and edge runtimes, where each kilobyte counts. It supplies nothing.

export {};
