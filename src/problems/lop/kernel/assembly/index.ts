export { allocateConstruction, construct, constructed, sortedPairs, sortedWeights } from "./construct";
export { seedKicks } from "./kicks";
export { climb, initialize, keep, kick, kickPairs, loadOrder, revert, reweigh, total } from "./search";
export { allocateCandidates, listCandidates, missing, pairs, setMissing, smoothestCandidate } from "./smoothness";
export { bases, order, rowBytes, table, value } from "./state";
export { kickAndClimb, restored, restoreSmoothest } from "./steps";
