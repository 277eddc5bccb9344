export { toDanfo } from "../display/danfo.js";
export { fromDanfo } from "../tables/from-danfo.js";
