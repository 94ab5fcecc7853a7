import type { IncomingMessage, ServerResponse } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { Logger } from "pino";
import type { Pages } from "../../web/context.ts";

/** Joins groups of routes into one Node handler, which answers every request that it is given. */
export function mount(
  routes: (Hono | Pages)[],
  log: Logger,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  // Buttons are images on other sites.
  const app = new Hono().use(secureHeaders({ crossOriginResourcePolicy: "cross-origin" }));
  for (const group of routes) app.route("/", group as Hono);
  app.onError((err, context) => {
    log.error({ err }, "A request failed");
    return context.text("Something went wrong. The server's log has the cause.", 500);
  });
  // By default Hono replaces the global Request and Response, under Octokit's feet.
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  return async (request, response) => {
    await listener(request, response);
    return true;
  };
}
