import { get, isSignedIn, signIn, signOut } from "./api.js";
import { customer, customers, findCustomer } from "./customers.js";
import { type Child, field, fill, h, quiet } from "./dom.js";
import { Actions, messageOf } from "./live.js";
import { overview } from "./overview.js";
import { terminal } from "./terminal.js";
import { transaction } from "./transaction.js";

const top = document.getElementById("top")!;
const page = document.getElementById("page")!;

/** Only a sandbox has any. */
let issuers: string[] | undefined;

function signInForm(): HTMLElement {
  const key = h("input", { type: "password", autocomplete: "off", required: "" });
  const actions = new Actions();
  const form = actions.form(
    "stack",
    "Sign in",
    async () => {
      await signIn(key.value.trim());
      await show();
      return "";
    },
    h("h1", {}, "Sign in"),
    field("API key or admin key", key),
  );
  return h(
    "section",
    { class: "narrow" },
    form,
    actions.outcome,
    quiet("The key stays in this tab until you close it."),
  );
}

function navigation(current: string): Child[] {
  const tab = (path: string, title: string): HTMLElement =>
    h("a", { href: `#/${path}`, ...(path === current && { "aria-current": "page" }) }, title);
  const search = h("input", {
    type: "search",
    "aria-label": "Search",
    placeholder: "Transaction, card, customer, wallet or user id",
    required: "",
  });
  const actions = new Actions();
  const form = actions.form(
    "",
    "",
    async () => {
      const text = search.value.trim();
      location.hash = `/${/^(txn|cus)_\w+$/i.test(text) ? text.toLowerCase() : await findCustomer(text)}`;
      return "";
    },
    search,
    actions.outcome,
  );
  const leave = h("button", { type: "button" }, "Sign out");
  leave.onclick = signOut;
  return [
    h(
      "nav",
      {},
      tab("", "Overview"),
      tab("customers", "Customers"),
      Boolean(issuers?.length) && tab("terminal", "Terminal"),
    ),
    form,
    leave,
  ];
}

function view(path: string): Child[] {
  if (path === "") {
    return overview();
  } else if (path === "customers") {
    return customers();
  } else if (path === "terminal" && issuers?.length) {
    return terminal(issuers);
  } else if (/^txn_\w+$/.test(path)) {
    return transaction(path);
  } else if (/^cus_\w+$/.test(path)) {
    return customer(path);
  } else if (/^card_\w+$/.test(path)) {
    const looking = quiet("Loading…");
    findCustomer(path).then(
      (id) => looking.isConnected && location.replace(`#/${id}`),
      (failure) => fill(looking, [messageOf(failure)]),
    );
    return [h("h1", {}, "Card"), looking];
  }
  return [h("h1", {}, "There is no such page")];
}

async function show(): Promise<void> {
  if (isSignedIn()) {
    issuers ??= await get<string[]>("/sandbox/issuers").catch(() => []);
  }
  const path = location.hash.replace(/^#\/?/, "");
  fill(top, [h("strong", {}, "Swipeline"), ...(isSignedIn() ? navigation(path) : [])]);
  fill(page, isSignedIn() ? view(path) : [signInForm()]);
  document.title = `${page.querySelector("h1")?.textContent} · Swipeline`;
  (isSignedIn() ? page : page.querySelector("input"))?.focus({ preventScroll: true });
  scrollTo(0, 0);
}

addEventListener("hashchange", show);
await show();
