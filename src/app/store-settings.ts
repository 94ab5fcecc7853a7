import { resolve } from "node:path";
import { RugError } from "../engine/errors.ts";
import { SHORTEST_SECRET_KEY } from "../store/cipher.ts";
import type { StoreSettings } from "../store/store.ts";
import type { Environment } from "./settings.ts";

/** Jobs mostly wait for GitHub, but each holds a repository in memory. */
const JOBS_AT_ONCE = 4;

export function readStoreSettings(environment: Environment): StoreSettings {
  const databaseUrl = readDatabaseUrl(environment);
  const secretKey = readKey(environment, "RUG_SECRET_KEY");
  if (databaseUrl && !secretKey) {
    throw new RugError(
      "With DATABASE_URL, set RUG_SECRET_KEY too, the same for every process. Make one with `openssl rand -hex 32`.",
    );
  }
  return {
    dataDirectory: resolve(environment.RUG_DATA_DIR?.trim() || ".data"),
    databaseUrl,
    secretKey,
    fallbackSecretKey: readKey(environment, "RUG_FALLBACK_SECRET_KEY"),
    // Only PostgreSQL has workers to leave the jobs to.
    jobsAtOnce: readNumber(environment, "RUG_JOBS", databaseUrl ? 0 : 1, 100) ?? JOBS_AT_ONCE,
    takeoverSeconds: readNumber(environment, "RUG_TAKEOVER_SECONDS", 1, 3_600) ?? 60,
    retentionDays: readNumber(environment, "RUG_RETENTION_DAYS", 1, 36_500) ?? 90,
  };
}

export function readNumber(
  environment: Environment,
  name: string,
  least: number,
  most: number,
): number | undefined {
  const text = environment[name]?.trim();
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new RugError(`${name} is "${text}". Set it to a whole number from ${least} to ${most}.`);
}

/** The value is never printed. An unescaped `/`, `?` or `#` would pass part of a password off as the host. */
function readDatabaseUrl(environment: Environment): string | undefined {
  const url = environment.DATABASE_URL?.trim() || undefined;
  if (!url) return undefined;
  const isCutShort = /^[^/]*\/\/[^/?#@]*:[^/?#@]*[/?#][^=]*@/.test(url);
  if (/^postgres(ql)?:\/\//.test(url) && URL.canParse(url) && !isCutShort) return url;
  throw new RugError(
    "DATABASE_URL is not a URL such as postgres://user:password@host:5432/rug. " +
      "Percent-encode any special character in the password.",
  );
}

function readKey(environment: Environment, name: string): string | undefined {
  const key = environment[name]?.trim() || undefined;
  if (!key || key.length >= SHORTEST_SECRET_KEY) return key;
  throw new RugError(
    `${name} has fewer than ${SHORTEST_SECRET_KEY} characters. Make one with \`openssl rand -hex 32\`.`,
  );
}
