import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { appendToEnvFile, readEnvFile } from "../../src/app/env-file.ts";
import { RESAVINGS } from "../support/projects.ts";

const folder = mkdtempSync(join(tmpdir(), "rug-env-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each(Object.entries(RESAVINGS))("a .env saved with %s is read and added to", (name, resave) => {
  const path = join(folder, name);
  writeFileSync(path, resave("PORT=80\nAPP_ID=\nGH_ORG=café"));
  appendToEnvFile(path, { APP_ID: "42", PRIVATE_KEY: "a+b/c==" });
  expect(readEnvFile(path)).toEqual({ PORT: "80", APP_ID: "42", GH_ORG: "café", PRIVATE_KEY: "a+b/c==" });
});
