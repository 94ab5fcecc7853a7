import { RugError } from "./errors.ts";

export const MEGABYTE = 1024 * 1024;

const LIMITS = {
  runSeconds: { setting: "RUG_RUN_SECONDS", fallback: 30 },
  runMegabytes: { setting: "RUG_RUN_MB", fallback: 256 },
  repositoryMegabytes: { setting: "RUG_REPOSITORY_MB", fallback: 500 },
  repositoryFiles: { setting: "RUG_REPOSITORY_FILES", fallback: 200_000 },
  archiveMegabytes: { setting: "RUG_ARCHIVE_MB", fallback: 50 },
  publicationsPerHour: { setting: "RUG_PUBLICATIONS_PER_HOUR", fallback: 30 },
  planInstructions: { setting: "RUG_PLAN_INSTRUCTIONS", fallback: 200 },
  eventDepth: { setting: "RUG_EVENT_DEPTH", fallback: 3 },
  planDepth: { setting: "RUG_PLAN_DEPTH", fallback: 20 },
  httpMegabytes: { setting: "RUG_HTTP_MB", fallback: 10 },
  httpSeconds: { setting: "RUG_HTTP_SECONDS", fallback: 30 },
  writesPerMinute: { setting: "RUG_WRITES_PER_MINUTE", fallback: 80 },
  writesPerHour: { setting: "RUG_WRITES_PER_HOUR", fallback: 500 },
} as const;

export type Limits = Record<keyof typeof LIMITS, number>;

/** The environment variable that sets a limit, for the message that refuses something. */
export function settingFor(limit: keyof Limits): string {
  return LIMITS[limit].setting;
}

export function readLimits(environment: Record<string, string | undefined>): Limits {
  const limits = Object.entries(LIMITS).map(([limit, { setting, fallback }]) => {
    const text = environment[setting]?.trim();
    const value = text ? Number(text) : fallback;
    if (!(Number.isFinite(value) && value > 0)) {
      throw new RugError(`${setting} is "${text}". Set it to a number above 0, or unset it for ${fallback}.`);
    }
    return [limit, value];
  });
  return Object.fromEntries(limits) as Limits;
}

export const DEFAULT_LIMITS: Limits = readLimits({});
