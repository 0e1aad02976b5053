import type { Schema } from "./api.js";
import { badge, type Child, facts } from "./dom.js";
import { amount, time, words } from "./format.js";

/** Where Sprinter begins to call a position at risk. */
const AT_RISK = 1.3;

export function creditLine(line: Schema["CreditLine"]): Child[] {
  const health = line.healthFactor;
  return [
    facts({ "Can spend": amount(line.spendableCents, line.currency), Debt: amount(line.debtUnits, "USDC") }, "large"),
    facts({
      Health: health == null ? "No debt" : badge(health.toFixed(2), health < AT_RISK ? "bad" : "good"),
      Collateral: amount(line.collateralUnits, "USDC"),
      Held: amount(line.holdCents, line.currency),
      Shortfall: line.shortfallCents > 0 && badge(amount(line.shortfallCents, line.currency), "bad"),
      Due: line.dueAt && (line.overdue ? badge(`overdue since ${time(line.dueAt)}`, "bad") : time(line.dueAt)),
      Delegation: badge(words(line.operator.status), line.operator.status === "active" ? "good" : "warn"),
    }),
  ];
}
