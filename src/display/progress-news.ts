// What the kernel tells a progress bar's page.
import type { Progress } from "../core/task.js";

export interface ProgressNews {
  /** The bar's. */
  id: string;
  /** By the kernel's clock, in milliseconds since 1970. */
  sent: number;
  progress: Progress;
}

/** After this long without news, the page no longer takes a call to be running. */
export const SILENCE_MS = 5000;
