export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts", ".peggy"],
  moduleFileExtensions: ["ts", "js", "mjs", "cjs", "json", "node", "peggy"],
  transform: { "\\.(ts|peggy)$": "<rootDir>/scripts/jest-transform.js" },
  testTimeout: 60_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: "1500MB",
};
