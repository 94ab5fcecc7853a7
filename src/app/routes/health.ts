import { Hono } from "hono";

/** `check` rejects when the server cannot do its work. */
export function healthRoutes(check?: () => Promise<void>): Hono {
  return new Hono().get("/healthz", async (context) => {
    await check?.();
    return context.json({ status: "ok" });
  });
}
