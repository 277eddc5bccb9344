import { execFileSync } from "node:child_process";
import Graph from "graphology";
import pagerank from "graphology-metrics/centrality/pagerank.js";
import { expect, test } from "vitest";
import { exhaustive, lop, optimaNetwork, toGraphml, toGraphology, trajectoryNetwork } from "../../src/index.js";

const instance = lop.generate({ n: 6, density: 1, seed: 4 });
const NAMES = ['</data><node id="x"/>', "a & b &amp; ]]> <!-- '", " =1+1\r\n\t", "é😀", "true"];
const run = [
  [0, 1, 2, 3, 4, 5],
  [1, 0, 2, 3, 4, 5],
];
const trajectories = (names) => trajectoryNetwork(instance, Object.fromEntries(names.map((name) => [name, [run]])));

async function networks() {
  const sampled = await optimaNetwork(lop.generate({ n: 14 }), { samples: 5, patience: 8 });
  const { network } = await exhaustive(instance);
  return [sampled, sampled.monotonic, network, trajectories(NAMES), trajectories(["one"])];
}

test("graphology takes every network whole, and ranks its nodes", async () => {
  for (const network of await networks()) {
    const graph = Graph.from(toGraphology(network));
    expect(graph.mapNodes((key, fields) => ({ id: Number(key), ...fields }))).toEqual(network.nodes);
    expect(graph.mapEdges((_, fields, from, to) => ({ from: Number(from), to: Number(to), ...fields }))).toEqual(
      network.edges,
    );
    expect(Object.values(pagerank(graph)).reduce((sum, rank) => sum + rank)).toBeCloseTo(1, 6);
  }
});

const READER = `
import json, sys, networkx
def read(text):
    graph = networkx.parse_graphml(text, node_type=int)
    lists = lambda fields: {name: json.loads(value) if name in ("solution", "groups") else value for name, value in fields.items()}
    return {
        "directed": graph.is_directed(),
        "sense": graph.graph.get("sense"),
        "nodes": [{"id": node, **lists(fields)} for node, fields in graph.nodes(data=True)],
        "edges": [{"from": a, "to": b, **fields} for a, b, fields in graph.edges(data=True)],
    }
print(json.dumps([read(text) for text in json.load(sys.stdin.buffer)]))`;

/** Debian's Python, which has the networkx that .ci/run installs. */
const readByNetworkx = (list) =>
  JSON.parse(
    execFileSync("/usr/bin/python3", ["-c", READER], { input: JSON.stringify(list.map(toGraphml)), encoding: "utf8" }),
  );

test("networkx reads the same nodes, edges and weights, and names stay text", { tags: "slow" }, async () => {
  const all = await networks();
  expect(all.map(({ edges }) => edges.length > 0)).not.toContain(false);
  const [unwritable, ...read] = readByNetworkx([trajectories(["a\0\x1b\ud800b"]), ...all]);
  expect(read).toEqual(all.map(({ sense = null, nodes, edges }) => ({ directed: true, sense, nodes, edges })));
  expect(unwritable.edges[0].group).toBe("a\ufffd\ufffd\ufffdb");
});

test("what is no network is refused", async () => {
  const whole = exhaustive(instance);
  expect(() => toGraphml(whole)).toThrow(
    "toGraphml takes the result of optimaNetwork or trajectoryNetwork, not a promise; await it",
  );
  await expect(whole.then(toGraphology)).rejects.toThrow("give its network");
});
