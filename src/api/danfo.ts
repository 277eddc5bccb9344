/**
 * Tables to and from danfo.js.
 * @module smorph/danfo
 */

export { toDanfo } from "../display/danfo.js";
export { fromDanfo } from "../tables/from-danfo.js";
