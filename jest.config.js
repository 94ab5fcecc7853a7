export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // The default runner loads the whole App anew for each file. With this one, files share their process's
  // modules and no test has a time limit, so undo global changes and wait with `until`.
  runner: "jest-light-runner/child-process",
  setupFiles: ["<rootDir>/scripts/jest/setup.js"],
  testSequencer: "<rootDir>/scripts/jest/sequencer.js",
  maxWorkers: 2,
};
