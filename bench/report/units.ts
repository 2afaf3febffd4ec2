/** Three significant digits, and never an exponent. */
function rounded(value: number): string {
  const short = Number(value.toPrecision(3));
  return short >= 100 ? short.toFixed(0) : short.toPrecision(3);
}

export function formatTime(milliseconds: number): string {
  const time = Number(milliseconds.toPrecision(3));
  if (time < 1e-3) return `${rounded(time * 1e6)} ns`;
  if (time < 1) return `${rounded(time * 1e3)} µs`;
  return time < 1e3 ? `${rounded(time)} ms` : `${rounded(time / 1e3)} s`;
}

export const formatRatio = (ratio: number | undefined): string =>
  ratio === undefined ? "" : `${rounded(ratio)}×`;

export const formatBytes = (bytes: number): string =>
  bytes < 1e6 ? `${rounded(bytes / 1e3)} kB` : `${rounded(bytes / 1e6)} MB`;
