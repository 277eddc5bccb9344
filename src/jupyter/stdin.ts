import { SmorphError } from "../core/errors.js";

/** Makes any attempt to read standard input throw. No input ever comes there, so a prompt would wait for ever. */
export function refuseInput(): void {
  // `readline`, `pipe` and `for await` all begin by listening for one of these events.
  process.stdin.on("newListener", (event) => {
    if (event !== "data" && event !== "readable") return;
    throw new SmorphError("a cell cannot read standard input; put the value in a variable, or read it from a file");
  });
}
