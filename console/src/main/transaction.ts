import { get, list, type Schema } from "./api.js";
import { badge, type Child, code, facts, h, link, quiet, table } from "./dom.js";
import { amount, time, words } from "./format.js";
import { Live } from "./live.js";
import { merchantOf, statusOf } from "./swipes.js";

type Transaction = Schema["Transaction"];

interface Step {
  at: string;
  what: string;
  amount: Child;
  details: Child[];
}

export function transaction(id: string): Child[] {
  const read = (): Promise<Transaction> => get(`/v1/transactions/${id}`);
  const purchase = new Live(read);
  // Apart, so that the answer can be seen while the ledger is down.
  const history = new Live(() =>
    Promise.all([read(), list<Schema["Entry"]>(`/v1/ledger/entries?limit=200&transactionId=${id}`)]),
  );
  return [
    h("h1", {}, "Transaction"),
    purchase.panel("Purchase", summary),
    purchase.panel("Why", ({ decisions }) =>
      decisions.length > 0 ? decisions.map(why) : [quiet("We were not asked. The issuer only told us of it.")],
    ),
    history.panel("Timeline", ([one, entries]) => [timeline(one, entries)]),
  ];
}

function summary(one: Transaction): Child[] {
  const unlessZero = (cents: number): Child => cents !== 0 && amount(cents, one.currency);
  return [
    facts({ Merchant: merchantOf(one), Amount: amount(one.amountCents, one.currency), Status: statusOf(one) }, "large"),
    facts({
      Held: unlessZero(one.holdCents),
      Captured: unlessZero(one.capturedCents),
      Refunded: unlessZero(one.refundedCents),
      Shortfall: unlessZero(one.shortfallCents),
      Place: [one.merchant.city, one.merchant.country].filter(Boolean).join(", "),
      Category: one.merchant.mcc,
      Issuer: one.issuer,
      "Paid from": one.cardId && words(one.funder),
      Card: one.cardId ? link(one.cardId, "Its customer") : code(one.issuerCardId),
      "Merged into": one.mergedInto && link(one.mergedInto),
    }),
    h("p", { class: "quiet" }, code(one.id)),
  ];
}

function why(decision: Schema["Decision"]): HTMLElement {
  const { inputs, timings, status } = decision;
  const onCredit = inputs && inputs.healthFloor > 0;
  return h(
    "article",
    {},
    h(
      "div",
      { class: "spread" },
      h("h3", {}, `${amount(decision.amountCents, decision.currency)} ${words(decision.kind)}`),
      badge(status, status === "approved" ? "good" : status === "declined" ? "bad" : "warn"),
    ),
    status === "approved" && h("p", {}, "The card was active, no control stood in the way, and the money was there."),
    ...decision.reasons.map((cause) =>
      h("p", {}, h("strong", {}, `${words(cause.type)}: `), cause.message, " ", cause.id && code(cause.id)),
    ),
    decision.detail && quiet(decision.detail),
    decision.withdrawn && quiet("It was approved at first, but too late for the issuer."),
    facts({
      "Could spend": inputs && amount(inputs.spendableCents, decision.currency),
      "Debt before": onCredit && amount(inputs.debtUnits, "USDC"),
      "Health after":
        onCredit && inputs.healthAfter != null && `${inputs.healthAfter.toFixed(2)} (floor ${inputs.healthFloor})`,
      "Checked in": `${timings.checkMs} ms`,
      "Decided in": timings.totalMs != null && `${timings.totalMs} ms`,
    }),
  );
}

function timeline(one: Transaction, entries: Schema["Entry"][]): HTMLElement {
  const steps: Step[] = [
    ...(one.timeline ?? []).map((moment) => ({
      at: moment.at,
      what: words(moment.type),
      amount: moment.amountCents !== 0 && amount(moment.amountCents, one.currency),
      details: [moment.detail && code(moment.detail)],
    })),
    ...[...entries].reverse().map((entry) => ({
      at: entry.postedAt,
      what: `ledger: ${words(entry.type)}`,
      amount: null,
      details: entry.postings.map(posting),
    })),
  ];
  return table(
    steps.sort((first, second) => Date.parse(first.at) - Date.parse(second.at)),
    "Nothing has happened yet.",
    [
      { title: "Time", cell: (step) => time(step.at, true), style: "fixed" },
      { title: "Step", cell: (step) => h("div", {}, step.what, h("div", { class: "quiet" }, ...step.details)) },
      { title: "Amount", cell: (step) => step.amount, style: "number" },
    ],
  );
}

function posting({ amountUnits, asset, source, destination }: Schema["Posting"]): HTMLElement {
  const plain = (account: string): string => account.replace(/^acct_\w+/, "account");
  return h("div", {}, `${amount(amountUnits, asset)} from ${plain(source)} to ${plain(destination)}`);
}
