/**
 * Defines a custom element, unless an earlier output's script has. Unlike a script, it is told whenever the page
 * attaches it, so each copy of an output comes to life. `attach` may return what to do when it is detached again.
 */
export function defineElement(name: string, attach: (element: HTMLElement) => (() => void) | undefined): void {
  if (customElements.get(name)) return;
  customElements.define(
    name,
    class extends HTMLElement {
      private detach?: () => void;

      connectedCallback(): void {
        const start = (): void => {
          // Scripts run here, so this is no sanitised export.
          this.parentElement?.parentElement?.querySelector(":scope > .smorph-stand-in")?.remove();
          this.detach = attach(this);
        };
        // While a page is being parsed, an element is attached before its children are.
        if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start, { once: true });
        else start();
      }

      disconnectedCallback(): void {
        this.detach?.();
      }
    },
  );
}

/** The JSON in an element's own script, if it has one. */
export function dataOf<T>(element: Element): T | undefined {
  const text = element.querySelector(':scope > script[type="application/json"]')?.textContent;
  return text ? JSON.parse(text) : undefined;
}

/** A new element. Strings among its children are text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Adds a style sheet to the page, once. */
export function addStyle(name: string, css: string): void {
  const id = `smorph-${name}-style`;
  if (!document.getElementById(id)) document.head.append(create("style", { id }, css));
}

/** Jupyter skips its shortcuts only if the very element that has the focus says so. */
function claimKey({ target, key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): void {
  if (!(target instanceof Element) || !target.closest("[data-smorph-keys]")) return;
  const isJupyters = ctrlKey || metaKey || altKey || key === "Escape" || (shiftKey && key === "Enter");
  target.toggleAttribute("data-lm-suppress-shortcuts", !isJupyters);
}

/** Keeps Jupyter from taking plain keys, such as the arrows, from the controls inside an element. */
export function keepKeys(element: HTMLElement): void {
  element.dataset.smorphKeys = "";
  // On the window, since Notebook 7 looks at a key before it reaches any element.
  addEventListener("keydown", claimKey, true);
}
