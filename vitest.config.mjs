import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// The limits only catch a hang: they are far above what a busy machine needs.
const limit = (seconds) => ({ testTimeout: 1000 * seconds, hookTimeout: 1000 * seconds });

// Tests import the source, whose errors and state must not mix with those of the build.
const resolve = { alias: { "#platform": fileURLToPath(new URL("src/platform/node.ts", import.meta.url)) } };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        resolve,
        test: {
          name: "unit",
          tags: [{ name: "slow", description: "Runs with the end-to-end suite" }],
          isolate: false,
          include: ["test/**/*.test.ts"],
          exclude: ["test/e2e/**"],
          ...limit(120),
        },
      },
      {
        resolve,
        test: {
          name: "e2e",
          include: ["test/e2e/*.test.ts"],
          globalSetup: "scripts/tools.mjs",
          fileParallelism: false,
          ...limit(900),
        },
      },
    ],
  },
});
