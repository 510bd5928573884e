// Shows screens on a flat display. panel.ts shows the same screens in VR.
import { hasSameItems, type Item, type Screen } from "./screen";

/** A screen as HTML, for mouse, touch, keyboard and screen readers. */
export class Sheet {
  private screen: Screen = [];

  constructor(private readonly root: HTMLElement) {}

  show(screen: Screen): void {
    const isSame = hasSameItems(screen, this.screen);
    this.screen = screen;
    this.root.hidden = screen.length === 0;
    const focused = this.root.contains(document.activeElement) ? document.activeElement?.textContent : undefined;
    if (!isSame) this.build(screen);
    screen.forEach((items, r) => {
      const { children } = this.root.children[r];
      items.forEach(({ disabled }, i) => children[i].toggleAttribute("disabled", disabled === true));
    });
    if (isSame || focused === undefined) return;
    const buttons = [...this.root.querySelectorAll("button")];
    (buttons.find(({ textContent }) => textContent === focused) ?? buttons[0])?.focus();
  }

  private build(screen: Screen): void {
    this.root.replaceChildren(
      ...screen.map((items, r) => {
        const row = Object.assign(document.createElement("div"), { className: "row" });
        // Looked up when pressed, since a screen that looks the same may do something new.
        row.append(...items.map((item, i) => element(item, () => this.screen[r][i].press?.())));
        return row;
      }),
    );
  }
}

function element({ kind, label, picture, press, chosen }: Item, onPress: () => void): HTMLElement {
  const element = document.createElement(press ? "button" : kind === "title" ? "h1" : "div");
  element.className = kind;
  if (picture)
    element.append(Object.assign(document.createElement("img"), { src: picture, alt: "", draggable: false }));
  element.append(Object.assign(document.createElement("span"), { textContent: label }));
  if (kind === "swatch") element.title = label;
  if (press) element.onclick = onPress;
  if (chosen !== undefined) element.setAttribute("aria-pressed", String(chosen));
  return element;
}
