import { escapeHtml } from "../tables/html.js";
import { checkNetwork, type Network, toGraphology } from "./graphology.js";

type Attributes = Record<string, unknown>;

/** The fields that are always whole numbers. Any other number is a double. */
const COUNTS = ["size", "funnel", "runs"];

/** XML 1.0 cannot hold most control characters, even escaped, and reads a bare carriage return as a line feed. */
function xmlText(text: string): string {
  const allowed = text.replace(/[^\t\n\r -\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/gu, "\ufffd");
  return escapeHtml(allowed).replaceAll("\r", "&#13;");
}

function typeOf(name: string, value: unknown): string {
  if (typeof value === "number") return COUNTS.includes(name) ? "int" : "double";
  return typeof value === "boolean" ? "boolean" : "string";
}

/**
 * A network as GraphML, for networkx, igraph, Gephi or Cytoscape. GraphML has no lists, so `solution` and `groups` are JSON.
 *
 * @example
 * writeFileSync("optima.graphml", toGraphml(await optimaNetwork(instance)));
 */
export function toGraphml(network: Network): string {
  checkNetwork("toGraphml", network);
  const { attributes, nodes, edges } = toGraphology(network);
  const keys = new Map<string, string>();
  const keyFor = (owner: string, name: string, value: unknown): string => {
    const key = `for="${owner}" attr.name="${xmlText(name)}" attr.type="${typeOf(name, value)}"`;
    if (!keys.has(key)) keys.set(key, `d${keys.size}`);
    return keys.get(key) as string;
  };
  const dataOf = (owner: string, fields: Attributes): string =>
    Object.entries(fields)
      .filter(([, value]) => value !== null && value !== undefined)
      .map(([name, value]) => {
        const text = typeof value === "object" ? JSON.stringify(value) : String(value);
        return `<data key="${keyFor(owner, name, value)}">${xmlText(text)}</data>`;
      })
      .join("");
  const body = [
    `<graph edgedefault="directed">${dataOf("graph", attributes)}`,
    ...nodes.map((node) => `<node id="${xmlText(node.key)}">${dataOf("node", node.attributes)}</node>`),
    ...edges.map(
      (edge) =>
        `<edge source="${xmlText(edge.source)}" target="${xmlText(edge.target)}">${dataOf("edge", edge.attributes)}</edge>`,
    ),
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...[...keys].map(([key, id]) => `<key id="${id}" ${key}/>`),
    ...body,
    "</graph>\n</graphml>\n",
  ].join("\n");
}
