import { accessSync, appendFileSync, chmodSync, constants, existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseEnv } from "node:util";
import { RugError } from "../engine/errors.ts";
import { decode, encode, readPlainText } from "../engine/project/encoding.ts";
import type { Environment } from "./settings.ts";

export function readEnvFile(path: string): Environment {
  return existsSync(path) ? (parseEnv(readPlainText(readFileSync(path), path)) as Environment) : {};
}

export const ENV_FILE = ".env";

/** `.env` in the working directory fills in what the environment lacks. */
export function withEnvFile(given: Environment): Environment {
  return { ...readEnvFile(resolve(ENV_FILE)), ...given };
}

export function checkWritable(path: string): void {
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (cause) {
    throw new RugError(`${path} cannot be written. Start Rug in a folder that you may write to.`, undefined, {
      cause,
    });
  }
}

/** Adds to the end, where a setting wins over an earlier line, so that what the operator wrote stays. */
export function appendToEnvFile(path: string, values: Record<string, string>): void {
  const lines = Object.entries(values).map(([name, value]) => `\n${name}=${value}`);
  const charset = (existsSync(path) ? decode(readFileSync(path))?.encoding.charset : undefined) ?? "utf8";
  appendFileSync(path, encode(`${lines.join("")}\n`, { charset, bom: false }), { mode: 0o600 });
  chmodSync(path, 0o600);
}
