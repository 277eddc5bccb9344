/**
 * The core and the toolkit around it, for Node.
 * @module smorph
 */

import "./platform/restart.js";

export * from "./api/core.js";
export * as lop from "./api/lop.js";
export * from "./api/toolkit.js";
