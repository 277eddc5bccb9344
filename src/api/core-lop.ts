export { type Cycle, type CyclesOptions, cycles } from "../problems/lop/cycles.js";
export { type Firmness, type FirmnessOptions, firmness } from "../problems/lop/firmness.js";
export { type GenerateOptions, generate } from "../problems/lop/generate.js";
export { type ConstructOptions, construct } from "../problems/lop/heuristic-order.js";
export { from, type MatrixOptions, normalize, value } from "../problems/lop/instance.js";
export { type Planted, type PlantedOptions, planted } from "../problems/lop/planted.js";
