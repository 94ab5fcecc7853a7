import { createPrivateKey } from "node:crypto";
import { getPrivateKey } from "@probot/get-private-key";
import { type FunctionSettings, readFunctionSettings } from "../automation/functions/options.ts";
import { type GitHubHost, readGitHubHost } from "../delivery/github/host.ts";
import type { AppCredentials } from "../delivery/github/installations.ts";
import type { OAuthClient } from "../delivery/github/oauth.ts";
import { RugError } from "../engine/errors.ts";
import { type Limits, readLimits } from "../engine/limits.ts";
import { readSlackSettings, type SlackSettings } from "../slack/settings.ts";
import type { StoreSettings } from "../store/store.ts";
import { readNumber, readStoreSettings } from "./store-settings.ts";

export type Environment = Record<string, string | undefined>;

export interface Settings extends StoreSettings {
  host: string;
  port: number;
  /** Where GitHub reaches us, without a final slash. */
  publicUrl?: string;
  /** Where `rug worker` answers health checks, if anywhere. */
  workerPort?: number;
  /** Without it, anyone may read the metrics. */
  metricsToken?: string;
  logLevel: string;
  github: GitHubHost;
  /** Who will own the App once it is registered; by default, whoever registers it. */
  organization?: string;
  limits: Limits;
  functions: FunctionSettings;
  slack?: SlackSettings;
}

export interface Credentials extends AppCredentials {
  webhookSecret: string;
  /** Without it, nobody can sign in. */
  client?: OAuthClient;
}

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];

export function readSettings(environment: Environment): Settings {
  const read = (name: string, isValid: (value: string) => boolean, wanted: string): string | undefined => {
    const value = environment[name]?.trim() || undefined;
    if (value && !isValid(value)) throw new RugError(`${name} is "${value}". Set it to ${wanted}.`);
    return value;
  };
  const isUrl = (value: string): boolean => /^https?:\/\//.test(value) && URL.canParse(value);
  return {
    host: environment.HOST?.trim() || "localhost",
    port: readNumber(environment, "PORT", 1, 65_535) ?? 3000,
    workerPort: readNumber(environment, "RUG_WORKER_PORT", 1, 65_535),
    publicUrl: read("RUG_PUBLIC_URL", isUrl, "a URL such as https://rug.example.com")?.replace(/\/+$/, ""),
    metricsToken: environment.RUG_METRICS_TOKEN?.trim() || undefined,
    ...readStoreSettings(environment),
    logLevel:
      read("LOG_LEVEL", (level) => LOG_LEVELS.includes(level), `one of ${LOG_LEVELS.join(", ")}`) ?? "info",
    github: readGitHubHost(environment),
    organization: environment.GH_ORG?.trim() || undefined,
    limits: readLimits(environment),
    functions: readFunctionSettings(environment),
    slack: readSlackSettings(environment),
  };
}

/** Undefined until the App is registered. */
export function readCredentials(environment: Environment): Credentials | undefined {
  const appId = environment.APP_ID?.trim();
  if (!(appId || environment.PRIVATE_KEY || environment.PRIVATE_KEY_PATH)) return undefined;
  if (!appId || !/^\d+$/.test(appId)) {
    throw new RugError(
      'APP_ID is missing or not a number. Set it to the "App ID" in the GitHub App\'s settings.',
    );
  }
  const webhookSecret = environment.WEBHOOK_SECRET;
  // Probot falls back on "development", with which anyone could sign a webhook.
  if (!webhookSecret?.trim() || webhookSecret === "development") {
    throw new RugError(
      "WEBHOOK_SECRET is missing or is Probot's default, so anyone could forge a comment. " +
        "Set it to a random text, here and in the GitHub App's settings.",
    );
  }
  return {
    appId: Number(appId),
    privateKey: readPrivateKey(environment),
    webhookSecret,
    client: readClient(environment),
  };
}

function readClient(environment: Environment): OAuthClient | undefined {
  const id = environment.GITHUB_CLIENT_ID?.trim();
  const secret = environment.GITHUB_CLIENT_SECRET?.trim();
  if (id && secret) return { id, secret };
  if (id || secret) throw new RugError("Set both GITHUB_CLIENT_ID and GITHUB_CLIENT_SECRET, or neither.");
  return undefined;
}

function readPrivateKey(environment: Environment): string {
  try {
    const key = getPrivateKey({ env: environment }) ?? "";
    return createPrivateKey(key).export({ type: "pkcs8", format: "pem" }).toString();
  } catch (cause) {
    const advice = "Set PRIVATE_KEY to the text of its .pem file, or PRIVATE_KEY_PATH to the file's path.";
    throw new RugError(`The App's private key is missing or cannot be read. ${advice}`, undefined, { cause });
  }
}
