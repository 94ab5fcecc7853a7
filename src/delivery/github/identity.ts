import type { Identity } from "../git/types.ts";
import type { GitHubHost } from "./host.ts";

/** The address by which GitHub links a commit to an account. Without an account, one that links to nobody. */
export function identityOf(
  account: { id: number | bigint; login: string } | undefined,
  host: GitHubHost,
): Identity {
  if (!account) return { name: "Rug", email: "rug@noreply.invalid" };
  const { id, login } = account;
  return { name: login, email: `${id}+${login}@users.noreply.${new URL(host.webUrl).hostname}` };
}
