import { type ClientRequest, request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { messageOf, RugError } from "../../../engine/errors.ts";
import type { Budget } from "../budget.ts";
import { GitAuthError, GitTransferError, RepositoryNotFoundError } from "../errors.ts";
import type { RemoteOptions } from "../types.ts";

const MAX_REDIRECTS = 3;
const MAX_SERVER_TEXT = 4000;

type Service = "git-upload-pack" | "git-receive-pack";

interface GitRequest {
  headers: Record<string, string>;
  body?: Buffer;
}

/** Git's smart HTTP for one repository. Node's default agents keep the connections alive. */
export class Transport {
  /** Without credentials, so it can be shown. */
  readonly url: string;
  readonly #token: RemoteOptions["token"];
  readonly #secrets = new Set<string>();

  constructor(
    { url, token }: RemoteOptions,
    private readonly idleSeconds: number,
  ) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (!parsed || !/^https?:$/.test(parsed.protocol)) {
      throw new RugError("A repository's address must start with https:// or http://. Use its clone URL.");
    }
    this.url = `${parsed.origin}${parsed.pathname.replace(/\/$/, "")}`;
    this.#token = token;
  }

  advertise(budget: Budget): AsyncGenerator<Buffer> {
    return this.#exchange("info/refs?service=git-upload-pack", { headers: {} }, budget);
  }

  call(service: Service, body: Buffer, budget: Budget): AsyncGenerator<Buffer> {
    const headers = {
      "content-type": `application/x-${service}-request`,
      accept: `application/x-${service}-result`,
    };
    return this.#exchange(service, { headers, body }, budget);
  }

  /** Makes the server's words fit to show: a proxy's error page may repeat our credentials. */
  quote(serverText: string): string {
    let text = serverText;
    for (const secret of this.#secrets) text = text.replaceAll(secret, "[token]");
    return text.trim().slice(0, MAX_SERVER_TEXT);
  }

  async *#exchange(path: string, request: GitRequest, budget: Budget): AsyncGenerator<Buffer> {
    const token = await this.#token?.();
    try {
      yield* this.#exchangeAs(token, path, request, budget);
    } catch (error) {
      const isExpired = error instanceof GitAuthError && error.status === 401;
      const renewed = isExpired ? await this.#token?.(token) : token;
      if (renewed === token) throw error;
      yield* this.#exchangeAs(renewed, path, request, budget);
    }
  }

  async *#exchangeAs(
    token: string | undefined,
    path: string,
    request: GitRequest,
    budget: Budget,
  ): AsyncGenerator<Buffer> {
    const headers = {
      ...request.headers,
      ...this.#authorization(token),
      "git-protocol": "version=2",
      "user-agent": "git/rug",
    };
    try {
      const response = await this.#follow(new URL(`${this.url}/${path}`), { ...request, headers });
      if (response.statusCode !== 200) throw await this.#refusal(response);
      for await (const chunk of response) {
        budget.spend(chunk.length);
        yield chunk;
      }
    } catch (error) {
      throw error instanceof RugError ? error : new GitTransferError(this.quote(messageOf(error)));
    }
  }

  #authorization(token: string | undefined): Record<string, string> {
    if (!token) return {};
    const credentials = Buffer.from(`x-access-token:${token}`).toString("base64");
    this.#secrets.add(credentials).add(token);
    return { authorization: `Basic ${credentials}` };
  }

  /** A renamed repository redirects. The token never follows to another server. */
  async #follow(url: URL, request: GitRequest, redirects = 0): Promise<IncomingMessage> {
    const response = await this.#send(url, request);
    const { statusCode = 0, headers } = response;
    if (statusCode < 300 || statusCode >= 400 || !headers.location) return response;
    response.destroy();
    const target = new URL(headers.location, url);
    if (target.origin !== url.origin || redirects === MAX_REDIRECTS) {
      throw new RepositoryNotFoundError(`${this.url} has moved elsewhere. Use its present address.`);
    }
    return this.#follow(target, request, redirects + 1);
  }

  #send(url: URL, request: GitRequest): Promise<IncomingMessage> {
    const { headers, body } = request;
    const send = url.protocol === "https:" ? httpsRequest : httpRequest;
    const options = { method: body ? "POST" : "GET", headers, timeout: this.idleSeconds * 1000 };
    return new Promise((resolve, reject) => {
      let response: IncomingMessage | undefined;
      const outgoing: ClientRequest = send(url, options, (incoming) => {
        response = incoming;
        resolve(incoming);
      });
      outgoing.on("timeout", () => {
        (response ?? outgoing).destroy(new Error(`the server was silent for ${this.idleSeconds} s`));
      });
      outgoing.on("error", (error: NodeJS.ErrnoException) => {
        // The server may close a kept connection just as we reuse it.
        const wasStale = outgoing.reusedSocket && !response && error.code === "ECONNRESET";
        if (wasStale) resolve(this.#send(url, request));
        else reject(error);
      });
      outgoing.end(body);
    });
  }

  async #refusal(response: IncomingMessage): Promise<RugError> {
    const { statusCode: status = 0, headers } = response;
    const answer = `${status} ${this.quote(await readExplanation(response))}`.trim();
    if (status === 429 || status === 408 || status >= 500) {
      const retryAfter = Number(headers["retry-after"]) || undefined;
      return new GitTransferError(`the server answered ${answer}`, retryAfter);
    }
    if (status === 401 || status === 403) {
      const advice = "Check that the token is current and has the Contents permission there.";
      return new GitAuthError(`Access to ${this.url} was refused (${answer}). ${advice}`, status);
    }
    if (status === 404 || status === 410) {
      return new RepositoryNotFoundError(
        `${this.url} was not found. Check its name, and that Rug may see it.`,
      );
    }
    return new RugError(`${this.url} answered ${answer}. Check that this is the repository's clone URL.`);
  }
}

/** Git servers explain themselves in plain text. Anything else is some proxy's page. */
async function readExplanation(response: IncomingMessage): Promise<string> {
  let text = "";
  for await (const chunk of response.setEncoding("utf8")) {
    text += chunk;
    if (text.length > 2 * MAX_SERVER_TEXT) break;
  }
  return response.headers["content-type"]?.startsWith("text/plain") ? text : "";
}
