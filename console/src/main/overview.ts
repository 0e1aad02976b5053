import { get, list, type Schema } from "./api.js";
import { badge, type Child, code, facts, h, link, quiet, table } from "./dom.js";
import { amount, shortened, time, words } from "./format.js";
import { Live } from "./live.js";
import { swipes } from "./swipes.js";

const SAMPLE = 200;
const SHOWN = 15;
const BUDGET_MS = 2_000;

export function overview(): Child[] {
  const latest = new Live(() => list<Schema["Transaction"]>(`/v1/transactions?limit=${SAMPLE}`));
  const keys = new Live(() => list<Schema["Key"]>("/v1/chain/keys"), 10_000);
  // Each read makes the ledger compare itself with the chain.
  const books = new Live(() => get<Schema["Reconciliation"]>("/v1/reconciliation"), 60_000);
  return [
    h("h1", {}, "Overview"),
    latest.panel("Answers", (all) => answers(decided(all))),
    h(
      "div",
      { class: "columns" },
      latest.panel("Live swipes", (all) => [swipes(all.slice(0, SHOWN))]),
      h(
        "div",
        { class: "stack" },
        latest.panel("Declines by reason", (all) => declines(decided(all))),
        books.panel("Reconciliation", reconciliation),
        keys.panel("Signers and treasury", balances),
      ),
    ),
  ];
}

const decided = (all: Schema["Transaction"][]): Schema["Decision"][] =>
  all.flatMap((one) => one.decisions).filter((decision) => decision.status !== "drawing");

function answers(decisions: Schema["Decision"][]): Child[] {
  if (decisions.length === 0) {
    return [quiet("No issuer has asked anything yet.")];
  }
  const times = decisions.map((decision) => decision.timings.totalMs ?? 0).sort((one, other) => one - other);
  const approved = decisions.filter((decision) => decision.status === "approved").length;
  const percentile = (share: number): HTMLElement => {
    const ms = times[Math.ceil(times.length * share) - 1] ?? 0;
    const scale = { max: `${BUDGET_MS}`, low: `${BUDGET_MS / 2}`, high: `${BUDGET_MS * 0.9}`, optimum: "0" };
    return h("span", {}, `${ms} ms`, h("meter", { ...scale, value: `${ms}`, "aria-label": "Share of the 2 s budget" }));
  };
  return [
    facts(
      {
        Approved: `${((100 * approved) / decisions.length).toFixed(1)}%`,
        Median: percentile(0.5),
        "99th percentile": percentile(0.99),
        Slowest: percentile(1),
      },
      "large",
    ),
    quiet(`Of the ${decisions.length} decisions on the latest transactions. A full bar is the issuer's 2 s budget.`),
  ];
}

function declines(decisions: Schema["Decision"][]): Child[] {
  const reasons = decisions.flatMap((decision) => decision.reason ?? []);
  const counts = [...new Set(reasons)].map((reason) => ({
    reason,
    count: reasons.filter((one) => one === reason).length,
  }));
  return [
    table(
      counts.sort((one, other) => other.count - one.count),
      "None of the latest was declined.",
      [
        { title: "Reason", cell: ({ reason }) => words(reason) },
        { title: "Count", cell: ({ count }) => String(count), style: "number" },
      ],
    ),
  ];
}

function reconciliation(report: Schema["Reconciliation"]): Child[] {
  const found = [...report.differences, ...report.shortfalls];
  return [
    report.balanced ? badge("The books match the chain", "good") : badge("The books differ from the chain", "bad"),
    quiet(
      `Through block ${report.throughBlock}, at ${time(report.checkedAt)}, with ${report.inFlight.length} in flight.`,
    ),
    ...found
      .slice(0, SHOWN)
      .map((one) =>
        h(
          "p",
          {},
          `${words(one.type)}: `,
          one.transactionId ? link(one.transactionId) : code(one.txHash ?? one.accountId ?? ""),
        ),
      ),
    found.length > SHOWN && quiet(`${found.length - SHOWN} more are in /v1/reconciliation.`),
  ];
}

function balances(keys: Schema["Key"][]): Child[] {
  return [
    table(keys, "No key is configured.", [
      {
        title: "Key",
        cell: (key) =>
          h(
            "span",
            { title: key.address },
            key.usdcUnits == null ? code(shortened(key.address)) : "Treasury",
            " ",
            key.low && badge("low", "bad"),
          ),
      },
      {
        title: "Holds",
        cell: (key) =>
          h(
            "span",
            {},
            amount(key.gasWei, "ETH", 4),
            key.usdcUnits != null && h("div", {}, amount(key.usdcUnits, "USDC", 2)),
          ),
        style: "number",
      },
    ]),
  ];
}
