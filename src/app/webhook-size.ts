import type { IncomingMessage, ServerResponse } from "node:http";
import { Probot } from "probot";
import { MEGABYTE } from "../engine/limits.ts";

/** GitHub sends nothing larger. */
const WEBHOOK_MEGABYTES = 25;

type Middleware = Awaited<ReturnType<Probot["getNodeMiddleware"]>>;

/** Probot would read a body of any size before it checks the signature. It takes one that is already read. */
export class BoundedProbot extends Probot {
  override async getNodeMiddleware(...options: Parameters<Probot["getNodeMiddleware"]>): Promise<Middleware> {
    const receive = await super.getNodeMiddleware(...options);
    return async (request, response, next) => {
      if (request.method !== "POST" || pathOf(request) !== this.webhookPath)
        return receive(request, response, next);
      const body = await readWithin(request, WEBHOOK_MEGABYTES * MEGABYTE);
      return body === undefined
        ? refuse(response)
        : receive(Object.assign(request, { body }), response, next);
    };
  }
}

function pathOf({ url = "" }: IncomingMessage): string | undefined {
  const base = "http://localhost";
  return URL.canParse(url, base) ? new URL(url, base).pathname.replace(/\/+$/, "") : undefined;
}

async function readWithin(request: IncomingMessage, mostBytes: number): Promise<string | undefined> {
  if (Number(request.headers["content-length"]) > mostBytes) return undefined;
  const chunks: Buffer[] = [];
  let left = mostBytes;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    left -= chunk.length;
    if (left < 0) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function refuse(response: ServerResponse): boolean {
  response.writeHead(413, { "content-type": "text/plain", connection: "close" });
  response.end(`A webhook may have ${WEBHOOK_MEGABYTES} MB at most.\n`);
  return true;
}
