import { defineConfig } from "vitest/config";

const common = { testTimeout: 180_000, hookTimeout: 180_000, setupFiles: ["test/support/setup.ts"] };

export default defineConfig({
  test: {
    // Many tests wait for servers and timers, so no core is kept spare.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...common,
          name: "standalone",
          include: ["test/**/*.test.ts"],
          exclude: ["test/shared/**", "test/package/**"],
        },
      },
      // These need the real MEDLINE files and labelled texts in ../shared, which users don't have.
      { test: { ...common, name: "shared", include: ["test/shared/**/*.test.ts"] } },
      // These install from the npm registry, and may compile SQLite.
      { test: { ...common, name: "package", include: ["test/package/**/*.test.ts"] } },
    ],
  },
});
