import type { Schema } from "./api.js";
import { badge, link, table } from "./dom.js";
import { amount, time, words } from "./format.js";

type Transaction = Schema["Transaction"];

export const merchantOf = (transaction: Transaction): string => transaction.merchant.name || "Unnamed merchant";

/** A decline shows its reason. */
export function statusOf({ status, decisions }: Transaction): HTMLElement {
  if (status === "declined") {
    return badge(words(decisions.at(-1)?.reason ?? status), "bad");
  }
  return badge(
    words(status),
    status === "authorizing" ? "warn" : ["approved", "pending", "captured"].includes(status) ? "good" : "quiet",
  );
}

export function swipes(transactions: Transaction[]): HTMLElement {
  return table(transactions, "No card has been swiped yet.", [
    { title: "Time", cell: (one) => time(one.createdAt), style: "fixed optional" },
    { title: "Merchant", cell: (one) => link(one.id, merchantOf(one)) },
    { title: "Issuer", cell: (one) => one.issuer, style: "fixed optional" },
    { title: "Amount", cell: (one) => amount(one.amountCents, one.currency), style: "number" },
    { title: "Status", cell: statusOf },
    {
      title: "Answer",
      cell: ({ decisions }) => decisions[0]?.timings.totalMs != null && `${decisions[0].timings.totalMs} ms`,
      style: "number optional",
    },
  ]);
}
