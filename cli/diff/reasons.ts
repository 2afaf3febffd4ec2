/** Why the solver left something undecided, with what can be done about it on the command line. */
export const withAdvice = (reason: string): string =>
  reason.includes("budget") ? `${reason} Raise it with --max-steps.` : reason;
