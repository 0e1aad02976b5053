import { call, get, list, type Schema } from "./api.js";
import { type Child, field, fill, h, link, quiet } from "./dom.js";
import { amount, cents } from "./format.js";
import { creditLine } from "./line.js";
import { Actions, Live } from "./live.js";
import { swipes } from "./swipes.js";

const COLLATERAL_CENTS = 100_000;

interface Holder {
  customerId: string;
  accountId: string;
  cardId: string;
}

/** A purchase as its issuer sees it. */
interface Receipt {
  id: string;
  approved?: boolean;
  holdCents: number;
  capturedCents: number;
  refundedCents: number;
}

/** One for each issuer, made at its first swipe. */
const holders = new Map<string, Holder>();

export function terminal(issuers: string[]): Child[] {
  const issuer = h("select", {}, ...issuers.map((name) => h("option", {}, name)));
  const merchant = h("input", { value: "Corner Bakery", maxlength: "100", required: "" });
  const price = h("input", { value: "42.00", inputmode: "decimal", required: "" });
  const tip = h("input", { value: "5.00", inputmode: "decimal" });
  const steps = h("div", { class: "row" });
  const actions = new Actions();
  const account = new Live(() => watch(holders.get(issuer.value)), 1_000);

  /** Offers what can follow. */
  function offer(receipt?: Receipt): void {
    const step = (label: string, route: string, body: () => object, done: string): HTMLElement =>
      actions.button(label, "step", async () => {
        offer(await call<Receipt>("POST", `/sandbox/purchases/${receipt?.id}/${route}`, body()));
        return done;
      });
    const held = receipt?.holdCents ?? 0;
    const paid = receipt ? receipt.capturedCents - receipt.refundedCents : 0;
    fill(steps, [
      held > 0 && field("Tip", tip),
      held > 0 &&
        step("Capture with tip", "captures", () => ({ amountCents: held + cents(tip.value || "0") }), "Captured."),
      held > 0 && step("Reverse", "reversals", () => ({}), "Reversed. The money goes back after a short grace."),
      paid > 0 &&
        step(
          `Refund ${amount(paid, "USD")}`,
          "refunds",
          () => ({ amountCents: paid }),
          "Refunded. The draw's fee is not.",
        ),
    ]);
  }

  async function swipe(): Promise<string> {
    const amountCents = cents(price.value);
    const name = issuer.value;
    const holder =
      holders.get(name) ??
      (await call<Holder>("POST", "/sandbox/cardholders", { issuer: name, collateralCents: COLLATERAL_CENTS }));
    holders.set(name, holder);
    const receipt = await call<Receipt>("POST", "/sandbox/purchases", {
      cardId: holder.cardId,
      amountCents,
      merchantName: merchant.value,
    });
    offer(receipt);
    await account.refresh();
    return receipt.approved ? "Approved." : "Declined.";
  }

  issuer.onchange = () => {
    offer();
    void account.refresh();
  };
  const form = actions.form(
    "row",
    "Swipe",
    swipe,
    field("Issuer", issuer),
    field("Merchant", merchant),
    field("Amount in dollars", price),
  );
  return [
    h("h1", {}, "Terminal"),
    h(
      "div",
      { class: "columns" },
      h(
        "div",
        { class: "stack" },
        h("section", { class: "stack", "aria-label": "Card terminal" }, form, steps, actions.outcome),
        account.panel("This card's transactions", (seen) => [swipes(seen?.transactions ?? [])]),
      ),
      account.panel("Its credit line", (seen) =>
        seen
          ? [...creditLine(seen.line), h("p", {}, link(seen.line.customerId, "Open the customer"))]
          : [quiet(`The first swipe makes a cardholder with ${amount(COLLATERAL_CENTS, "USD")} locked.`)],
      ),
    ),
  ];
}

async function watch(
  holder?: Holder,
): Promise<{ line: Schema["CreditLine"]; transactions: Schema["Transaction"][] } | null> {
  return holder
    ? {
        line: await get(`/v1/credit-lines/${holder.accountId}`),
        transactions: await list(`/v1/transactions?limit=15&cardId=${holder.cardId}`),
      }
    : null;
}
