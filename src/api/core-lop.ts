export { type Cycle, cycles } from "../problems/lop/cycles.js";
export { type Firmness, firmness } from "../problems/lop/firmness.js";
export { type GenerateOptions, generate } from "../problems/lop/generate.js";
export { construct } from "../problems/lop/heuristic-order.js";
export { from, type MatrixOptions, normalize, value } from "../problems/lop/instance.js";
export { type Planted, planted } from "../problems/lop/planted.js";
