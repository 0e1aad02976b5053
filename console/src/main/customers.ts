import { get, list, type Schema } from "./api.js";
import { cards } from "./cards.js";
import { badge, type Child, code, facts, h, link, table } from "./dom.js";
import { amount, shortened, time, words } from "./format.js";
import { creditLine } from "./line.js";
import { Live } from "./live.js";
import { swipes } from "./swipes.js";

type Customer = Schema["Customer"];

const statusOf = ({ status }: Customer): HTMLElement => badge(status, status === "active" ? "good" : "bad");

export function customers(): Child[] {
  const newest = new Live(() => list<Customer>("/v1/customers"), 10_000);
  return [
    h("h1", {}, "Customers"),
    newest.panel("The newest 50", (all) => [
      table(all, "There is no customer yet.", [
        { title: "Customer", cell: (one) => link(one.id, one.userId ?? undefined) },
        { title: "Wallet", cell: (one) => code(shortened(one.wallet)), style: "optional" },
        { title: "KYC", cell: (one) => words(one.kycStatus), style: "fixed" },
        { title: "Status", cell: statusOf },
        { title: "Since", cell: (one) => time(one.createdAt), style: "fixed optional" },
      ]),
    ]),
  ];
}

export function customer(id: string): Child[] {
  const read = (): Promise<Customer> => get(`/v1/customers/${id}`);
  const person = new Live(() => Promise.all([read(), get<Schema["Kyc"]>(`/v1/customers/${id}/kyc`)]), 10_000);
  const line = new Live(async () => get<Schema["CreditLine"]>(`/v1/credit-lines/${(await read()).accountId}`), 5_000);
  const accounts = new Live(() => list<Schema["Account"]>(`/v1/accounts?customerId=${id}`), 5_000);
  const latest = new Live(() => list<Schema["Transaction"]>(`/v1/transactions?customerId=${id}`));
  return [
    h("h1", {}, "Customer"),
    person.panel("Who", ([one, kyc]) => [
      facts({
        Name: kyc.lastName && `${kyc.firstName} ${kyc.lastName}`,
        "Your id": one.userId,
        Status: statusOf(one),
        KYC: words(one.kycStatus),
        Wallet: code(one.wallet),
        Id: code(one.id),
      }),
    ]),
    h(
      "div",
      { class: "columns" },
      h(
        "div",
        { class: "stack" },
        line.panel("Credit line", creditLine),
        latest.panel("Latest transactions", (all) => [swipes(all)]),
      ),
      h(
        "div",
        { class: "stack" },
        cards(id),
        accounts.panel("Cash accounts", (all) => [
          table(all, "This customer has none.", [
            {
              title: "Account",
              cell: (one) =>
                h(
                  "span",
                  {},
                  `${one.kind} `,
                  (one.status !== "active" || one.debitsBlocked) &&
                    badge(one.status === "active" ? "blocked" : one.status, "bad"),
                ),
            },
            { title: "Available", cell: (one) => amount(one.availableCents, one.currency), style: "number" },
          ]),
        ]),
      ),
    ),
  ];
}

/** Finds a customer's id by a card's id, a wallet, or the program's own id for them. */
export async function findCustomer(text: string): Promise<string> {
  if (/^card_\w+$/i.test(text)) {
    return (await get<Schema["Card"]>(`/v1/cards/${text}`)).customerId;
  }
  const [found] = await list<Customer>(
    `/v1/customers?${/^0x[\da-f]{40}$/i.test(text) ? "wallet" : "userId"}=${encodeURIComponent(text)}`,
  );
  if (!found) {
    throw new Error("No customer has that wallet or user id");
  }
  return found.id;
}
