import type { Identity } from "../git/types.ts";
import { isRefusal } from "./client.ts";
import type { GitHubHost } from "./host.ts";

/** An address that GitHub links to nobody. */
const UNLINKED: Identity = { name: "Rug", email: "rug@noreply.invalid" };

/** The address by which GitHub links a commit to an account. Some tokens may not look theirs up. */
export async function identityOf(
  account: Promise<{ data: { id: number | bigint; login: string } }>,
  host: GitHubHost,
): Promise<Identity> {
  try {
    const { id, login } = (await account).data;
    return { name: login, email: `${id}+${login}@users.noreply.${new URL(host.webUrl).hostname}` };
  } catch (error) {
    if (isRefusal(error)) return UNLINKED;
    throw error;
  }
}
