import { Hono } from "hono";
import { timingSafeEqual } from "hono/utils/buffer";
import type { Metrics } from "../metrics.ts";

export function metricsRoutes(metrics: Metrics, token?: string): Hono {
  return new Hono().get("/metrics", async (context) => {
    if (token && !(await timingSafeEqual(context.req.header("authorization") ?? "", `Bearer ${token}`))) {
      return context.text("Send RUG_METRICS_TOKEN as a bearer token.", 401, { "www-authenticate": "Bearer" });
    }
    return context.body(await metrics.text(), 200, { "content-type": metrics.contentType });
  });
}
