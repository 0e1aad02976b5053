// Uses the console as its staff would. Arguments: the sandbox's URL, its key, a browser, a folder for screenshots, and a customer.
import assert from "node:assert/strict";
import { chromium } from "playwright-core";

const [url, key, executablePath, folder, customerId] = process.argv.slice(2);
const HOSTILE = "<img src=x onerror=alert(1)> & Sons";

const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  page.setDefaultTimeout(45_000);
  const wrong = [];
  page.on("pageerror", (error) => wrong.push(error.message));
  page.on(
    "console",
    (message) => /Content.Security.Policy|Trusted/i.test(message.text()) && wrong.push(message.text()),
  );
  page.on("request", (request) => request.url().startsWith(url) || wrong.push(request.url()));

  const panel = (name) => page.getByRole("region", { name, exact: true });
  const sees = (name, text) => panel(name).getByText(text).first().waitFor();
  const press = (name, role = "button") => page.getByRole(role, { name }).first().press("Enter");
  const type = async (label, text) => {
    await page.getByLabel(label).fill(text);
    await page.keyboard.press("Enter");
  };
  const shoot = async (name) => {
    await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
    await page.setViewportSize({ width: 360, height: 740 });
    await page.screenshot({ path: `${folder}/${name}-phone.png`, fullPage: true });
    assert.ok(
      await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
      `${name} is too wide for a phone`,
    );
    await page.setViewportSize({ width: 1280, height: 860 });
  };

  const first = await page.goto(`${url}/console`);
  assert.match(first.headers()["content-security-policy"], /^default-src 'none'/);
  await type("API key", "not-the-key");
  await page.getByText("Send a valid key").waitFor();
  await type("API key", key);

  await press("Terminal", "link");
  await sees("This card's transactions", "No card has been swiped yet.");
  await page.getByLabel("Issuer").selectOption("stripe");
  await type("Amount", "4x");
  await sees("Card terminal", "An amount is a number");
  await page.getByLabel("Merchant").fill(HOSTILE);
  await type("Amount", "42");
  await sees("Its credit line", "42.21 USDC");
  await press("Capture with tip");
  await sees("Its credit line", "47.235 USDC");
  await shoot("terminal");
  await press("Refund $47.00");
  await sees("Its credit line", /^0\.235 USDC/);
  await page.getByLabel("Merchant").fill("Harbour Hotel");
  await type("Amount", "120,50");
  await sees("Card terminal", "Approved.");
  await press("Reverse");
  await sees("This card's transactions", "reversed");

  await press(HOSTILE, "link");
  await sees("Purchase", HOSTILE);
  await sees("Why", "no control stood in the way");
  await sees("Timeline", "42.00 USDC from account:credit-line to program:settlement");
  await shoot("transaction");

  await press("Its customer", "link");
  await press("Lock");
  await sees("Cards and controls", "The card is locked.");
  await press("Terminal", "link");
  await page.getByLabel("Issuer").selectOption("stripe");
  await press("Swipe");
  await sees("This card's transactions", "card inactive");
  await press("Open the customer", "link");
  await press("Unlock");
  await sees("Cards and controls", "The card is active.");
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "Lock");

  await type("Search", customerId);
  await sees("Who", "<b>Bold</b> Approved");
  await sees("Cards and controls", "$9.00 of $50.00");
  await shoot("customer");
  await type("Search", "txn_0");
  await sees("Purchase", "There is no such transaction");

  await press("Overview", "link");
  await sees("Declines by reason", "card inactive");
  await sees("Signers and treasury", "Treasury");
  await sees("Reconciliation", "The books match the chain");
  await shoot("overview");
  await page.route("**/v1/transactions*", (route) => route.fulfill({ status: 502, body: "" }));
  await sees("Live swipes", "The service answered 502. What follows may be out of date.");
  assert.equal(await page.locator("img, b").count(), 0);

  await press("Sign out");
  await page.route("**/sandbox/**", (route) => route.fulfill({ status: 404, body: "" }));
  await page.reload();
  await type("API key", key);
  await page.getByRole("link", { name: "Customers" }).waitFor();
  assert.equal(await page.getByRole("link", { name: "Terminal" }).count(), 0);
  assert.deepEqual(wrong, []);
} finally {
  await browser.close();
}
