import { exec } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import { RugError } from "../../engine/errors.ts";

/** The registry that the operator's own npm uses. */
export async function configuredRegistry(): Promise<string> {
  const { npm_config_registry, NPM_CONFIG_REGISTRY } = process.env;
  const fromEnvironment = npm_config_registry || NPM_CONFIG_REGISTRY;
  if (fromEnvironment) return fromEnvironment;
  try {
    // Away from the current folder, where an archive's own .npmrc could name another.
    const { stdout } = await promisify(exec)("npm config get registry", { cwd: homedir() });
    return stdout.trim();
  } catch (error) {
    throw new RugError(
      "The archive imports npm packages, but npm cannot say which registry to use. Set NPM_CONFIG_REGISTRY to its URL.",
      undefined,
      { cause: error },
    );
  }
}
