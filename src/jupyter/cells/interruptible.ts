// Makes code ask whether its cell was interrupted, wherever it wakes from an await or in a `then`. execution.ts answers.
import { type TS, ts } from "./compiler.js";
import { awaits, contains, type Draft, isForAwait, walk, wrap } from "./edits.js";

// Optional, so that a function's text still runs when the user sends it to a worker.
const CHECK = "globalThis.__tslab__?.check()";

const cleanupOf = (statement: TS.TryStatement): string => `__try${statement.getStart()}`;

/** The nearest `try` in the same function whose `finally` has yet to run. */
function enclosingCleanup(node: TS.Node): TS.TryStatement | undefined {
  for (let inner = node; inner.parent && !ts.isFunctionLike(inner); inner = inner.parent) {
    const { parent } = inner;
    if (ts.isTryStatement(parent) && parent.finallyBlock && parent.finallyBlock !== inner) return parent;
  }
  return undefined;
}

const isThen = (node: TS.Node): node is TS.CallExpression =>
  ts.isCallExpression(node) &&
  ts.isPropertyAccessExpression(node.expression) &&
  node.expression.name.text === "then" &&
  node.arguments.length > 0 &&
  !ts.isSpreadElement(node.arguments[0]);

const isLoop = (node: TS.Node): node is TS.IterationStatement => ts.isIterationStatement(node, false);

/** A check would slow an innermost loop that counts several times over, so only the others get one. */
function mayRunLong(loop: TS.IterationStatement): boolean {
  const counts = ts.isForStatement(loop) ? loop.condition && loop.incrementor : "initializer" in loop;
  return !counts || contains(loop, isLoop);
}

/** With `loops`, top-level loops ask too: once a cell has awaited, SIGINT no longer reaches them. */
export function makeInterruptible(draft: Draft, loops = false): void {
  const { file, code } = draft;
  const isCheckedLoop = (node: TS.Node): node is TS.IterationStatement =>
    isForAwait(node) || (loops && isLoop(node) && mayRunLong(node) && !ts.findAncestor(node, ts.isFunctionLike));

  walk(file, (node) => {
    if (ts.isAwaitExpression(node)) {
      const cleanup = enclosingCleanup(node);
      if (cleanup) wrap(draft, node.expression, `${cleanupOf(cleanup)}.race(`, ")");
      // The value passes through an array, since another promise would change the order in which waiting code wakes.
      wrap(draft, node, "[", `, ${CHECK}][0]`);
    } else if (isThen(node)) {
      wrap(draft, node.arguments[0], "(globalThis.__tslab__?.checked ?? ((next) => next))(", ")");
    } else if (isCheckedLoop(node)) {
      wrap(draft, node.statement, `{ ${CHECK}; `, " }");
    } else if (ts.isTryStatement(node) && (awaits(node) || contains(node, isCheckedLoop))) {
      // As in Python, an interrupt passes by `catch`, and runs `finally`.
      if (node.catchClause) code.appendLeft(node.catchClause.block.getStart() + 1, ` ${CHECK};`);
      if (node.finallyBlock) {
        const entered = "globalThis.__tslab__?.enterTry() ?? { race: (value) => value, leave() {} }";
        code.appendLeft(node.finallyBlock.getStart() + 1, ` ${cleanupOf(node)}.leave();`);
        wrap(draft, node, `{ const ${cleanupOf(node)} = ${entered}; `, " }");
      }
    }
    // A `for await` also wakes to find that it has ended. Its labels must stay next to it.
    let labelled = node;
    while (ts.isLabeledStatement(labelled)) labelled = labelled.statement;
    if (isForAwait(labelled) && !ts.isLabeledStatement(node.parent)) wrap(draft, node, "{ ", ` ${CHECK}; }`);
  });
}
