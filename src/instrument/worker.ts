import type { Portable } from "../core/built-in.js";
import { finish } from "../core/task.js";
import { unpacked } from "../problems/catalog.js";
import type { JobName } from "./jobs.js";
import { perform } from "./jobs.js";

export interface JobMessage {
  name: JobName;
  instance: Portable;
  rest: readonly unknown[];
}

export default function work({ name, instance, rest }: JobMessage): unknown {
  return finish(perform(name, unpacked(instance), rest));
}
