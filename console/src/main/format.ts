const DECIMALS: Record<string, number> = { USDC: 6, ETH: 18 };

/** Exact, from an asset's smallest unit. It shows two decimals, and up to `most` if they are not zero. */
export function amount(units: number | string, asset: string, most = 6): string {
  const decimals = DECIMALS[asset] ?? 2;
  const digits = String(units)
    .replace("-", "")
    .padStart(decimals + 1, "0");
  const whole = BigInt(digits.slice(0, -decimals)).toLocaleString("en-US");
  const fraction = digits.slice(-decimals).slice(0, most).replace(/0+$/, "").padEnd(2, "0");
  const sign = String(units).startsWith("-") ? "−" : "";
  return asset === "USD" || asset === "EUR"
    ? `${sign}${asset === "USD" ? "$" : "€"}${whole}.${fraction}`
    : `${sign}${whole}.${fraction} ${asset}`;
}

/** Reads what a person typed, with a decimal point or comma. */
export function cents(typed: string): number {
  const parts = /^(\d{1,9})(?:[.,](\d{1,2}))?$/.exec(typed.trim());
  if (!parts) {
    throw new Error("An amount is a number such as 12.50");
  }
  return Number(parts[1] + (parts[2] ?? "").padEnd(2, "0"));
}

export const words = (name: string): string => name.replace(/[_.]/g, " ");

export const shortened = (hex: string): string => `${hex.slice(0, 6)}…${hex.slice(-4)}`;

/** In the reader's own zone, with its date unless that is today. */
export function time(instant: string, exact = false): string {
  const date = new Date(instant);
  const clock = date.toLocaleTimeString("en-GB", {
    hour: "2-digit",
    minute: "2-digit",
    second: "2-digit",
    fractionalSecondDigits: exact ? 3 : undefined,
  });
  return date.toDateString() === new Date().toDateString()
    ? clock
    : `${date.toLocaleDateString("en-GB", { dateStyle: "medium" })} ${clock}`;
}
