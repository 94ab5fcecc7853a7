import { messageOf, RugError } from "../../engine/errors.ts";
import type { TestReport } from "../../engine/testing/report.ts";
import type { VersionId } from "../../store/archives.ts";
import { UsageError } from "../exit.ts";
import type { GlobalOptions } from "../global-options.ts";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const READ_TIMEOUT = 60_000;

/** The App did not answer, or could not. */
export class UnreachableError extends RugError {}

export class AppRefusal extends RugError {
  constructor(
    reason: string,
    readonly status: number,
    readonly report?: TestReport,
  ) {
    super(reason);
  }
}

/** The App's API. Its address comes from the user alone, never from a project's files, since it gets their token. */
export class AppClient {
  readonly url: string;
  readonly #token?: string;

  /** Undefined when no App is named, or with `--offline`. */
  static from(options: GlobalOptions): AppClient | undefined {
    const url = appUrl(options);
    return url && !options.offline ? new AppClient(url) : undefined;
  }

  static required(options: GlobalOptions): AppClient {
    if (options.offline) throw new UsageError("This needs the App. Drop --offline.");
    return new AppClient(requireAppUrl(options));
  }

  private constructor(url: string) {
    const { protocol, hostname } = new URL(url);
    this.url = url;
    if (protocol === "https:" || LOOPBACK.test(hostname)) this.#token = process.env.GITHUB_TOKEN?.trim();
  }

  requireToken(whose = "of someone who may write to a repository of the group's owner"): void {
    if (this.#token) return;
    throw new UsageError(
      process.env.GITHUB_TOKEN?.trim()
        ? `Your token is not sent to ${this.url}, which is unencrypted. Use the App's https:// address.`
        : `Set GITHUB_TOKEN to a token ${whose}.`,
    );
  }

  async json<Data>(path: string, init?: RequestInit): Promise<Data> {
    const data = await jsonIn(await this.request(path, init));
    if (data) return data as Data;
    throw new UnreachableError(`${this.url} does not answer as a Rug App does. Check the address.`);
  }

  async request(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(`${this.url}/api/v1/${path}`, {
      // A publication takes as long as the archive's tests do.
      signal: init.body ? undefined : AbortSignal.timeout(READ_TIMEOUT),
      ...init,
      headers: this.#token ? { authorization: `Bearer ${this.#token}` } : {},
      redirect: "manual",
    }).catch((error: unknown) => {
      const cause = messageOf(Object(error).cause ?? error) || messageOf(error);
      throw new UnreachableError(`Cannot reach ${this.url} (${cause}). Check the address, and try again.`);
    });
    if (response.ok) return response;
    const { error, report } = Object(await jsonIn(response));
    if (typeof error === "string") throw new AppRefusal(error, response.status, report);
    const location = response.headers.get("location");
    throw new UnreachableError(
      location
        ? `${this.url} redirects to ${location}, which was not followed. Give the App's own address.`
        : `${this.url} answered with the status ${response.status}. Check the address, and try again.`,
    );
  }
}

export function archivePath({
  group,
  artifact,
  version,
}: Omit<VersionId, "version"> & { version?: string }): string {
  return ["archives", group, artifact, ...(version ? [version] : [])].map(encodeURIComponent).join("/");
}

export function requireAppUrl(options: GlobalOptions): string {
  const url = appUrl(options);
  if (url) return url;
  throw new UsageError("Say where the App is: set RUG_URL, or add --app https://rug.example.com.");
}

function appUrl(options: GlobalOptions): string | undefined {
  const text = (options.app ?? process.env.RUG_URL)?.trim();
  if (!text) return undefined;
  if (!(/^https?:\/\//.test(text) && URL.canParse(text))) {
    throw new UsageError(`"${text}" is not the App's URL. Write one such as https://rug.example.com.`);
  }
  const { origin, pathname } = new URL(text);
  return origin + pathname.replace(/\/+$/, "");
}

/** Undefined for a proxy's error page, and the like. */
function jsonIn(response: Response): Promise<unknown> {
  return response.json().catch(() => undefined);
}
