import { type Child, fill, h, quiet } from "./dom.js";

const EVERY_MS = 2_000;

export const messageOf = (failure: unknown): string => (failure instanceof Error ? failure.message : String(failure));

/** Data that is read again for as long as one of its panels is on the page, and the tab is in sight. */
export class Live<T> {
  private readonly panels: { notice: HTMLElement; body: HTMLElement; render: (data: T) => Child[] }[] = [];
  private shown = "";
  private round = 0;
  private timer = 0;

  constructor(
    private readonly load: () => Promise<T>,
    private readonly everyMs = EVERY_MS,
  ) {
    void this.refresh();
  }

  panel(title: string, render: (data: T) => Child[]): HTMLElement {
    const notice = h("div", { class: "bad", role: "alert" });
    const body = h("div", {}, quiet("Loading…"));
    this.panels.push({ notice, body, render });
    return h("section", { "aria-label": title }, h("h2", {}, title), notice, body);
  }

  /** After a failure, what was last read stays in view under it. */
  async refresh(): Promise<void> {
    const round = ++this.round;
    clearTimeout(this.timer);
    try {
      const data = await this.load();
      if (round === this.round) {
        this.show(data);
      }
    } catch (failure) {
      if (round === this.round) {
        this.complain(messageOf(failure));
      }
    }
    if (round === this.round) {
      this.wait();
    }
  }

  private show(data: T): void {
    const json = JSON.stringify(data);
    for (const { notice, body, render } of this.panels) {
      notice.textContent = "";
      if (json !== this.shown) {
        fill(body, render(data));
      }
    }
    this.shown = json;
  }

  private complain(message: string): void {
    const text = this.shown ? `${message}. What follows may be out of date.` : `${message}.`;
    for (const { notice, body } of this.panels.filter((panel) => panel.notice.textContent !== text)) {
      notice.textContent = text;
      if (!this.shown) {
        body.replaceChildren();
      }
    }
  }

  private wait(): void {
    this.timer = setTimeout(() => {
      if (this.panels.some(({ body }) => body.isConnected)) {
        void (document.hidden ? this.wait() : this.refresh());
      }
    }, this.everyMs);
  }
}

/** Does one thing at a time, and says in its element what came of it. */
export class Actions {
  readonly outcome = h("p", { role: "status" });
  private busy = false;

  async run(work: () => Promise<string>): Promise<void> {
    if (!this.busy) {
      this.busy = true;
      this.say("Working…", "quiet");
      await work().then(
        (done) => this.say(done, ""),
        (failure) => this.say(`${messageOf(failure)}.`, "bad"),
      );
      this.busy = false;
    }
  }

  button(label: string, key: string, work: () => Promise<string>): HTMLButtonElement {
    const button = h("button", { type: "button", "data-key": key }, label);
    button.onclick = () => this.run(work);
    return button;
  }

  form(style: string, submit: string, work: () => Promise<string>, ...fields: Child[]): HTMLFormElement {
    const form = h("form", { class: style }, ...fields, submit && h("button", { type: "submit" }, submit));
    form.onsubmit = (event) => {
      event.preventDefault();
      void this.run(work);
    };
    return form;
  }

  private say(text: string, style: string): void {
    this.outcome.className = style;
    this.outcome.textContent = text;
  }
}
