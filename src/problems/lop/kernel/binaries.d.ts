import type { Lanes } from "./module.js";

/** The compiled kernels as text, a character a byte, so that a bundle holds them. scripts/build-kernel.mjs writes them. */
export declare const binaries: Record<Lanes | "walks", string>;
