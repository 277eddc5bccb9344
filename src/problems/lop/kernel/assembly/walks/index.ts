import { allocateWalkers } from "./walker";
import { allocateWindow } from "./window";

export { approach, drift } from "./sweeps";
export { distance, fitnesses, heights, loadOrders, made, moves, orders, preferences, work } from "./walker";
export { loadPreferences, search } from "./window";

export function initialize(n: i32): void {
  allocateWalkers(n);
  allocateWindow();
}
