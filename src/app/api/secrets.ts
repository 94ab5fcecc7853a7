import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { z } from "zod";
import { SecretKeeper } from "../../automation/secrets/keeper.ts";
import { RugError } from "../../engine/errors.ts";
import type { Services } from "../services.ts";
import { Caller } from "./caller.ts";
import { refusalAsJson } from "./errors.ts";

const SECRET = "/secrets/:name{.+}";
const names = z.array(z.string());
const BODY = z.strictObject({ value: z.string(), hosts: names, for: names.default([]) });

/** `?team=` names an owner or a repository. Without it, the secrets are the caller's own. No route gives a value. */
export function secretRoutes({ store, settings }: Services): Hono {
  const keeperOf = (context: Context): Promise<SecretKeeper> => {
    context.header("cache-control", "no-store");
    const caller = Caller.required(settings.github, context.req.header("authorization"));
    return SecretKeeper.open(store.secrets, caller.github, context.req.query("team"));
  };
  return new Hono()
    .basePath("/api/v1")
    .onError(refusalAsJson)
    .get("/secrets", async (context) => context.json({ secrets: await (await keeperOf(context)).list() }))
    .put(SECRET, bodyLimit({ maxSize: 256 * 1024, onError: refuseBody }), async (context) => {
      const keeper = await keeperOf(context);
      // The parser's own error would quote the value.
      const body = BODY.safeParse(await context.req.json().catch(refuseBody)).data ?? refuseBody();
      await keeper.set({ name: context.req.param("name"), ...body });
      return context.json({ status: "set" });
    })
    .delete(SECRET, async (context) => {
      await (await keeperOf(context)).remove(context.req.param("name"));
      return context.json({ status: "removed" });
    });
}

function refuseBody(): never {
  throw new RugError('Send at most 256 KB of JSON, as { "value": "…", "hosts": ["…"], "for": ["…"] }.');
}
