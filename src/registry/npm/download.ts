import { messageOf, RugError } from "../../engine/errors.ts";

const REQUEST_MS = 60_000;

export class NotInRegistry extends RugError {}

/** Undefined when the reply is longer than `mostBytes`. Proxies are taken from the environment, as by npm. */
export async function download(
  label: string,
  url: URL,
  mostBytes: number,
  accept: string,
): Promise<Buffer | undefined> {
  const { default: fetch } = await import("make-fetch-happen");
  const abort = new AbortController();
  const deadline = setTimeout(() => abort.abort(), REQUEST_MS);
  try {
    const options = {
      headers: { accept, ...authorization(url) },
      signal: abort.signal,
      retry: { retries: 2, minTimeout: 200 },
    };
    const response = await fetch(url.origin + url.pathname + url.search, options);
    // The abort below ends a reply that is left unread, and reports that on the body.
    response.body.on("error", () => undefined);
    if (response.ok) return await readUpTo(response.body, mostBytes);
    if (response.status !== 404) throw new Error(`status ${response.status}`);
    throw new NotInRegistry(`The npm registry at ${url.host} has no ${label}. Check its name and version.`);
  } catch (error) {
    if (error instanceof NotInRegistry) throw error;
    const cause = abort.signal.aborted ? `no answer in ${REQUEST_MS / 1000} s` : messageOf(error);
    throw new RugError(
      `Cannot get ${label} from the npm registry at ${url.host} (${cause}). Check the connection and npm's registry setting.`,
    );
  } finally {
    clearTimeout(deadline);
    abort.abort();
  }
}

/** As a header, so that no error can quote the password with the URL. */
function authorization({ username, password }: URL): Record<string, string> {
  const login = `${decodeURIComponent(username)}:${decodeURIComponent(password)}`;
  return username ? { authorization: `Basic ${Buffer.from(login).toString("base64")}` } : {};
}

async function readUpTo(body: NodeJS.ReadableStream, mostBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > mostBytes) return undefined;
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}
