import { platform } from "#platform";
import type { Context } from "./platform.js";
import type { Control } from "./task.js";

/** Inside a user's hook: the control of the call that runs the hook. */
export const enclosing: Context<Control> = platform.createContext();
