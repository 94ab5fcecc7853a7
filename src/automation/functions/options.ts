import { HOST_PATTERN_ADVICE, isHostPattern } from "../../delivery/host-patterns.ts";
import { RugError } from "../../engine/errors.ts";
import type { Limits } from "../../engine/limits.ts";
import type { Clock } from "../../store/clock.ts";
import type { SecretSources } from "../secrets/call-secrets.ts";

/** What the operator decides. */
export interface FunctionSettings {
  /** Where `http` may go from any repository. */
  hosts: string[];
  /** The same, for hosts that may have a private address. */
  privateHosts: string[];
  /** The path of a module with the operator's own functions. */
  module?: string;
}

export interface FunctionOptions extends SecretSources {
  settings: FunctionSettings;
  limits: Limits;
  clock: Clock;
  /** A host's addresses. By default, from the system's resolver. */
  resolve?(hostname: string): Promise<string[]>;
}

export function readFunctionSettings(environment: Record<string, string | undefined>): FunctionSettings {
  const readHosts = (name: string): string[] => {
    const hosts = environment[name]?.split(/[\s,]+/).filter(Boolean) ?? [];
    const wrong = hosts.find((host) => !isHostPattern(host));
    if (wrong) throw new RugError(`${name} lists "${wrong}". Each entry must be ${HOST_PATTERN_ADVICE}.`);
    return hosts;
  };
  return {
    hosts: readHosts("RUG_HTTP_HOSTS"),
    privateHosts: readHosts("RUG_HTTP_PRIVATE_HOSTS"),
    module: environment.RUG_FUNCTIONS?.trim() || undefined,
  };
}
