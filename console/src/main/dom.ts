/** A string always becomes text, so nothing from the API can become markup. */
export type Child = Node | string | null | undefined | false;

export type Tone = "good" | "warn" | "bad" | "quiet";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => Child;
  /** Of `number`, `fixed`, and `optional`, which a phone leaves out. */
  style?: string;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  fill(element, children);
  return element;
}

/** Whatever has the same `data-key` as the element that had the focus gets it back. */
export function fill(element: Element, children: Child[]): void {
  const focused = element.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  if (focused) {
    element.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus();
  }
}

export const quiet = (text: string): HTMLElement => h("p", { class: "quiet" }, text);

export const code = (text: string): HTMLElement => h("code", {}, text);

export const badge = (text: string, tone: Tone): HTMLElement => h("span", { class: `badge ${tone}` }, text);

export const link = (id: string, text: Child = code(id)): HTMLElement =>
  h("a", { href: `#/${id}`, "data-key": id }, text);

export const field = (label: string, control: HTMLElement): HTMLElement => h("label", {}, label, control);

/** Those with no value are left out. */
export function facts(values: Record<string, Child>, style = ""): HTMLElement {
  const known = Object.entries(values).filter(([, value]) => value);
  return h(
    "dl",
    { class: style },
    ...known.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );
}

export function table<Row>(rows: Row[], ifEmpty: string, columns: Column<Row>[]): HTMLElement {
  const titles = columns.map((column) => h("th", { scope: "col", class: column.style ?? "" }, column.title));
  const cells = (row: Row): HTMLElement[] =>
    columns.map((column) => h("td", { class: column.style ?? "" }, column.cell(row)));
  return rows.length === 0
    ? quiet(ifEmpty)
    : h(
        "table",
        {},
        h("thead", {}, h("tr", {}, ...titles)),
        h("tbody", {}, ...rows.map((row) => h("tr", {}, ...cells(row)))),
      );
}
