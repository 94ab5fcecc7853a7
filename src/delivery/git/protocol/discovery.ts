import { setImmediate } from "node:timers/promises";
import type { HttpClient, ServerRef } from "isomorphic-git";
import { RugError } from "../../../engine/errors.ts";
import { byteBudget, type GitLimits } from "../budget.ts";
import { GitTransferError } from "../errors.ts";
import { isomorphicGit } from "../isomorphic-git.ts";
import { cutShort, FLUSH, readPktLines } from "./pkt-line.ts";
import type { Transport } from "./transport.ts";

const BYTES_PER_TURN = 16 * 1024;

export interface Capabilities {
  version2: boolean;
  filters: boolean;
}

interface Introduction extends Capabilities {
  advertisement: Buffer;
}

/** What a server last said of itself. In version 2 that holds no refs, and so serves for all its repositories. */
export interface KnownServer {
  introduction?: Introduction;
}

/** Asks a server for its capabilities and refs, through isomorphic-git. */
export class Discovery {
  #own?: Introduction;

  constructor(
    private readonly transport: Transport,
    private readonly known: KnownServer,
    private readonly limits: GitLimits,
  ) {}

  /** Makes a request that depends on what the server can do, and once more if it breaks off. It must only read. */
  async using<Result>(request: (server: Introduction) => Promise<Result>): Promise<Result> {
    const server = this.#own ?? this.known.introduction ?? (await this.#introduce()).introduction;
    try {
      return await request(server);
    } catch (error) {
      if (!(error instanceof GitTransferError) || error.retryAfterSeconds) throw error;
      // Git also hangs up on what it does not support, and this repository may be set up unlike the others.
      return request(this.#own ?? (await this.#introduce()).introduction);
    }
  }

  /** Ids by full ref name, with tags peeled. This always reaches the server, so it also proves access. */
  async refs(prefix: string): Promise<Map<string, string>> {
    const isVersion2 = (this.#own ?? this.known.introduction)?.version2;
    const advertised = isVersion2 ? undefined : (await this.#introduce()).refs;
    const refs = advertised ?? (await this.using((server) => this.#listRefs(server, prefix)));
    const matching = refs.filter(({ ref }) => ref.startsWith(prefix));
    return new Map(matching.map(({ ref, oid, peeled }) => [ref, peeled ?? oid]));
  }

  /** A server without version 2 lists all its refs here. */
  async #introduce(): Promise<{ introduction: Introduction; refs?: ServerRef[] }> {
    const advertisement = await this.#collect(this.transport.advertise(byteBudget(this.limits)));
    const http = replying(async () => advertisement);
    const { protocolVersion, capabilities, refs } = await isomorphicGit().getRemoteInfo2({
      http,
      url: this.transport.url,
    });
    if (capabilities["object-format"] === "sha256") {
      throw new RugError(`${this.transport.url} uses SHA-256 ids. Rug reads only SHA-1 repositories.`);
    }
    const version2 = protocolVersion === 2;
    const filters = version2 && String(capabilities.fetch).split(" ").includes("filter");
    this.#own = { version2, filters, advertisement };
    if (version2) this.known.introduction = this.#own;
    return { introduction: this.#own, refs };
  }

  #listRefs({ advertisement }: Introduction, prefix: string): Promise<ServerRef[]> {
    const http = replying(async (body) =>
      body
        ? this.#collect(this.transport.call("git-upload-pack", body, byteBudget(this.limits)))
        : advertisement,
    );
    return isomorphicGit().listServerRefs({ http, url: this.transport.url, prefix, peelTags: true });
  }

  /** isomorphic-git takes a cut list for a short one, so it is only given replies that are whole. */
  async #collect(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const chunk of chunks) parts.push(chunk);
    const reply = Buffer.concat(parts);
    for await (const line of readPktLines(inTurns(reply))) {
      if (line.toString("latin1", 0, 4) === "ERR ")
        throw new RugError(`The git server refused: ${this.transport.quote(line.toString("utf8", 4))}`);
    }
    if (reply.subarray(-FLUSH.length).toString() !== FLUSH) throw cutShort();
    return reply;
  }
}

function replying(answer: (body?: Buffer) => Promise<Buffer>): HttpClient {
  return {
    async request({ url, body }) {
      const parts: Uint8Array[] = [];
      for await (const part of body ?? []) parts.push(part);
      const reply = await answer(body && Buffer.concat(parts));
      const headers = { "content-type": "application/x-git-upload-pack-advertisement" };
      return { url, statusCode: 200, statusMessage: "OK", headers, body: inTurns(reply) };
    },
  };
}

async function* inTurns(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += BYTES_PER_TURN) {
    if (at > 0) await setImmediate();
    yield bytes.subarray(at, at + BYTES_PER_TURN);
  }
}
