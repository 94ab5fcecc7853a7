import { Hono } from "hono";

/** `check` rejects when the server cannot do its work. The queue, which meets the same fault, logs it. */
export function healthRoutes(check?: () => Promise<void>): Hono {
  return new Hono().get("/healthz", async (context) => {
    const [{ status }] = await Promise.allSettled([check?.()]);
    return status === "fulfilled"
      ? context.json({ status: "ok" })
      : context.json({ status: "no database" }, 503);
  });
}
