export type Numeric = number | bigint;

/** The shortest decimal spelling, as `digits` × 10 ^ `exponent`. */
export function decimalOf(value: Numeric): [digits: bigint, exponent: number] {
  const [mantissa = "", exponent = 0] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** Exact on the shortest decimal spelling of both numbers: 19.99 is a multiple of 0.01. */
export function multipleOf(divisor: Numeric): (value: Numeric) => boolean {
  const [digits, exponent] = decimalOf(divisor);
  const unit = Number(digits);
  const scale = Number(`1e${-exponent}`);
  // Powers of ten are exact in floating point up to 10 ^ 22.
  const scalesExactly = exponent <= 0 && exponent >= -22 && Number.isSafeInteger(unit);
  return (value) => {
    if (scalesExactly && typeof value === "number") {
      // No two decimals of 15 digits are the same double, so if `scaled` leads back to the value, it spells it.
      const scaled = Math.round(value * scale);
      if (Math.abs(scaled) < 1e15) return scaled / scale === value && scaled % unit === 0;
    }
    const [valueDigits, valueExponent] = decimalOf(value);
    const shift = 10n ** BigInt(Math.abs(valueExponent - exponent));
    return (
      (valueExponent < exponent ? valueDigits % (digits * shift) : (valueDigits * shift) % digits) === 0n
    );
  };
}
