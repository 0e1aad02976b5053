import { call, get, list, type Schema } from "./api.js";
import { badge, type Child, h, quiet } from "./dom.js";
import { amount, time, words } from "./format.js";
import { Actions, Live } from "./live.js";

type Card = Schema["Card"];

/** Each costs a call for its controls. */
const MOST = 20;

interface Controlled {
  card: Card;
  controls: Schema["CardControlSet"] | null;
  currency: string;
}

export function cards(customerId: string): HTMLElement {
  const actions = new Actions();
  const live = new Live(() => load(customerId), 5_000);
  const toggle = (card: Card, label: string, status: string): HTMLElement =>
    actions.button(label, card.id, async () => {
      await call("PATCH", `/v1/cards/${card.id}`, { status });
      await live.refresh();
      return `The card is ${status}.`;
    });
  const panel = live.panel("Cards and controls", (all) => [
    all.length === 0 && quiet("This customer has no card."),
    ...all.map(({ card, controls, currency }) =>
      h(
        "article",
        {},
        h(
          "div",
          { class: "spread" },
          h(
            "h3",
            {},
            `${card.issuer} ${card.type} ${card.last4 ?? ""} `,
            badge(words(card.status), card.status === "active" ? "good" : card.status === "locked" ? "warn" : "quiet"),
          ),
          card.status === "active" && toggle(card, "Lock", "locked"),
          card.status === "locked" && toggle(card, "Unlock", "active"),
        ),
        ...(controls ? describe(controls, currency) : [quiet("Its controls cannot be read just now.")]),
      ),
    ),
    all.length === MOST && quiet(`These are the newest ${MOST}.`),
  ]);
  panel.append(actions.outcome);
  return panel;
}

/** A card must stay lockable while the services that know its controls and its account are down. */
async function load(customerId: string): Promise<Controlled[]> {
  const [found, accounts] = await Promise.all([
    list<Card>(`/v1/cards?limit=${MOST}&customerId=${customerId}`),
    list<Schema["Account"]>(`/v1/accounts?limit=200&customerId=${customerId}`).catch(() => []),
  ]);
  const { accountId: creditLine } = await get<Schema["Customer"]>(`/v1/customers/${customerId}`);
  return Promise.all(
    found.map(async (card) => ({
      card,
      controls: card.issuerCardId
        ? await get<Schema["CardControlSet"]>(`/v1/controls/cards/${card.id}`).catch(() => null)
        : null,
      // An account that is not their own is a business's credit, which is in euros.
      currency:
        card.accountId === creditLine
          ? "USD"
          : (accounts.find((account) => account.id === card.accountId)?.currency ?? "EUR"),
    })),
  );
}

function describe({ lists, limits }: Schema["CardControlSet"], currency: string): Child[] {
  const shadow = (mode: string): Child => mode === "shadow" && badge("shadow", "quiet");
  return [
    lists.length + limits.length === 0 && quiet("No control applies."),
    ...lists.map((one) => h("p", {}, `${rule(one)} `, shadow(one.mode))),
    ...limits.map(({ limit, used, freesUpAt, overridden }) => {
      const most = limit.amountCents ?? limit.count ?? 0;
      const figure = (value: number): string => (limit.amountCents == null ? `${value}` : amount(value, currency));
      const name = `${words(limit.scope)}, ${words(limit.period)}`;
      return h(
        "p",
        {},
        limit.period === "transaction"
          ? `${figure(most)} a purchase `
          : `${figure(used)} of ${figure(most)}${limit.amountCents == null ? " purchases" : ""} `,
        shadow(limit.mode),
        overridden && badge("overridden", "quiet"),
        limit.period !== "transaction" &&
          h("meter", { value: `${used}`, max: `${most}`, high: `${most * 0.9}`, optimum: "0", "aria-label": name }),
        h(
          "small",
          { class: "quiet" },
          [name, ...limit.conditions.map(rule), freesUpAt && `frees up at ${time(freesUpAt)}`]
            .filter(Boolean)
            .join("; "),
        ),
      );
    }),
  ];
}

function rule({ type, include, exclude }: Schema["Condition"]): string {
  const values = include ?? exclude ?? [];
  return `${include ? "Only" : "Not"} ${words(type)} ${values.slice(0, 10).join(", ")}${values.length > 10 ? ` and ${values.length - 10} more` : ""}`;
}
