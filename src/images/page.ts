import { parseHTML } from "linkedom/worker";
import { addCanvas } from "./canvas.js";
import { addGeometry } from "./geometry.js";

/** The part of a DOM node that we use. It is declared here because code for Node is compiled without the DOM's types. */
export interface Node {
  readonly TEXT_NODE: number;
  nodeType: number;
  localName: string;
  textContent: string | null;
  parentElement: Node | null;
  childNodes: Node[];
  children: Node[];
  attributes: { name: string; value: string }[];
  classList: { contains(name: string): boolean };
  style: Record<"display" | "fontSize" | "fontWeight", string> & { getPropertyValue(name: string): string };
  getAttribute(name: string): string | null;
  hasAttribute(name: string): boolean;
  setAttribute(name: string, value: string): void;
  appendChild(child: Node): Node;
  remove(): void;
}

/** The part of the simulated browser window that we use. */
export interface Page {
  document: { body: Node; createElement(name: string): Node };
  SVGElement: { prototype: object };
  HTMLCanvasElement: { prototype: object };
}

const PREFIXES: Record<string, string> = {
  "http://www.w3.org/1999/xlink": "xlink",
  "http://www.w3.org/2000/xmlns/": "xmlns",
  "http://www.w3.org/XML/1998/namespace": "xml",
};

/** An attribute's full name, such as xlink:href. Plotly passes the namespace apart, and linkedom would drop it. */
function qualified(namespace: string, name: string): string {
  const prefix = PREFIXES[namespace];
  return prefix && prefix !== name && !name.includes(":") ? `${prefix}:${name}` : name;
}

/** XML allows no control characters, even escaped. */
function escapeXml(text: string): string {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return text.replace(/[&<>"]|[^\t\n\r -\ufffd]/g, (mark) => entities[mark] ?? "");
}

function serialize(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return escapeXml(node.textContent ?? "");
  const attributes = [...node.attributes].reverse().map(({ name, value }) => {
    // A browser drops a style that is set to "", and linkedom keeps it.
    const kept = name === "style" ? value.replace(/(?<=^|;)[\w-]+:(;|$)/g, "") : value;
    return ` ${name}="${escapeXml(kept)}"`;
  });
  const [tag, content] = [node.localName + attributes.join(""), node.childNodes.map(serialize).join("")];
  return content ? `<${tag}>${content}</${node.localName}>` : `<${tag}/>`;
}

/** Makes this thread look to Plotly like a browser's page. */
export function openPage(): Page {
  const window = parseHTML("<!doctype html><html><head></head><body></body></html>");
  const { document, Element, HTMLElement, SVGElement, DOMParser } = window;
  const page = window as unknown as Page;
  addGeometry(page);
  addCanvas(page);
  Object.assign(Element.prototype, {
    setAttributeNS(this: Node, namespace: string, name: string, value: string) {
      this.setAttribute(qualified(namespace, name), value);
    },
    getAttributeNS(this: Node, namespace: string, name: string) {
      return this.getAttribute(qualified(namespace, name));
    },
  });
  Object.defineProperty(SVGElement.prototype, "nodeName", {
    get(this: Node) {
      return this.localName;
    },
  });
  Object.defineProperty(globalThis, "navigator", { value: { userAgent: "smorph", platform: "" } });
  Object.assign(globalThis, {
    ...{ window: globalThis, self: globalThis, document, Element, HTMLElement, SVGElement, DOMParser },
    // Plotly then gives a heatmap one pixel a cell.
    CSS: { supports: () => true },
    location: new URL("about:blank"),
    getComputedStyle: (node: Node) => node.style,
    requestAnimationFrame: (draw: () => void) => setTimeout(draw),
    cancelAnimationFrame: clearTimeout,
    addEventListener() {},
    removeEventListener() {},
    XMLSerializer: class {
      serializeToString = serialize;
    },
  });
  return page;
}
