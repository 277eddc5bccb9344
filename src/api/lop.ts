export { type ArqueroTable, type DanfoFrame, type FromOptions, from, type InstanceData } from "../formats/lop/from.js";
export { write } from "../formats/lop/write.js";
export { readLop as read } from "../formats/read.js";
export * from "./core-lop.js";
