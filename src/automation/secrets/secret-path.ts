import { RugError } from "../../engine/errors.ts";

export type SecretPath = { kind: "user-token" } | { kind: "team-token" } | GenericPath;

export interface GenericPath {
  kind: "user" | "team";
  name: string;
}

const NAME = /^\w[\w./-]{0,199}$/;

/** A token's `scopes` are passed over: a GitHub App's tokens have permissions instead. */
export function parseSecretPath(path: string): SecretPath {
  if (isUserToken(path)) return { kind: "user-token" };
  if (/^github:\/\/team_token(\?|$)/.test(path)) return { kind: "team-token" };
  const [, kind, name = ""] = /^secret:\/\/(user|team)\?path=(.*)$/.exec(path) ?? [];
  if (kind) return { kind: kind as GenericPath["kind"], name: secretName(name) };
  throw new RugError(
    `${path} names no secret. Write github://user_token, github://team_token, secret://team?path=NAME or secret://user?path=NAME.`,
  );
}

export function isUserToken(path: string): boolean {
  return /^github:\/\/user_token(\?|$)/.test(path);
}

/** Archives write it with and without a leading slash. */
export function secretName(text: string): string {
  const name = text.replace(/^\//, "");
  if (NAME.test(name)) return name;
  throw new RugError(
    "A secret's name has up to 200 letters, digits, dots, hyphens, underscores and slashes, as in slack/token.",
  );
}
