// The walk of docs/api.md, through a client that is generated from /openapi.json. Arguments: the sandbox's URL and its key.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import createClient from "openapi-fetch";
import type { paths } from "./openapi.js";

const [baseUrl, key] = process.argv.slice(2);
const headers = { Authorization: `Bearer ${key}` };
const api = createClient<paths>({ baseUrl, headers });

async function ok<T>(call: Promise<{ data?: T; error?: unknown }>): Promise<T> {
  const { data, error } = await call;
  assert.ok(data, JSON.stringify(error));
  return data;
}

async function until<T>(read: () => Promise<T>, isReady: (value: T) => boolean): Promise<T> {
  for (let tries = 0; tries < 450; tries++, await setTimeout(100)) {
    const value = await read();
    if (isReady(value)) {
      return value;
    }
  }
  throw new Error(`Gave up waiting for ${isReady}`);
}

/** These routes play the outside world, and are not in the document. */
async function sandbox<T>(path: string, body: object): Promise<T> {
  const response = await fetch(`${baseUrl}/sandbox${path}`, { method: "POST", headers, body: JSON.stringify(body) });
  assert.ok(response.ok, path);
  return (await response.json()) as T;
}

const { address, walletKey } = await sandbox<{ address: string; walletKey: string }>("/wallets", {});
const { id, accountId } = await ok(api.POST("/v1/customers/resolve", { body: { userId: address, wallet: address } }));
const customer = { path: { id } };
const account = { path: { accountId } };

await ok(
  api.POST("/v1/customers/{id}/kyc", {
    params: customer,
    body: {
      firstName: "Test",
      lastName: "Approved",
      birthDate: "1990-01-31",
      nationalId: "123456789",
      countryOfIssue: "US",
      email: "test@example.com",
      ipAddress: "203.0.113.7",
      address: { line1: "1 Main Street", city: "Springfield", region: "IL", postalCode: "62701", country: "US" },
      occupation: "software",
      annualSalary: "from_50k_to_100k",
      accountPurpose: "travel",
      expectedMonthlyVolume: "under_1k",
      termsAccepted: true,
    },
  }),
);
await until(
  () => ok(api.GET("/v1/customers/{id}/kyc", { params: customer })),
  (kyc) => kyc.status === "approved",
);
const terms = await ok(api.GET("/v1/customers/{id}/agreements", { params: customer }));
await ok(
  api.POST("/v1/customers/{id}/agreements", {
    params: customer,
    body: { agreementIds: terms.data.map((one) => one.agreement.id) },
  }),
);
const card = await ok(api.POST("/v1/cards", { body: { customerId: id } }));

await sandbox("/usdc", { accountId, amountCents: 100_000 });
const lock = await ok(
  api.POST("/v1/credit-lines/{accountId}/calls/lock", { params: account, body: { amountCents: 100_000 } }),
);
const optIn = await ok(api.POST("/v1/credit-lines/{accountId}/calls/opt-in", { params: account }));
await sandbox("/transactions", { walletKey, calls: [...lock.calls, ...optIn.calls] });
await until(
  () => ok(api.GET("/v1/credit-lines/{accountId}", { params: account })),
  (line) => line.spendableCents > 0 && line.activeCards > 0,
);

const sale = await sandbox<{ id: string }>("/purchases", { cardId: card.id, amountCents: 4_200 });
await sandbox(`/purchases/${sale.id}/captures`, { amountCents: 5_000 });
const page = await until(
  () => ok(api.GET("/v1/transactions", { params: { query: { cardId: card.id, limit: 1 } } })),
  ({ data }) => data[0]?.movedCents === 5_000,
);
console.log(page.data[0]?.status);
