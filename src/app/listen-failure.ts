import { messageOf, RugError } from "../engine/errors.ts";
import type { Settings } from "./settings.ts";

export function listenFailure(
  { host, port }: Pick<Settings, "host" | "port">,
  cause: unknown,
  setting = "PORT",
): RugError {
  const isTaken = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
  const why = isTaken ? "the port is in use" : messageOf(cause);
  return new RugError(`Cannot listen on ${host}:${port}: ${why}. Set ${setting} or HOST.`, undefined, {
    cause,
  });
}
