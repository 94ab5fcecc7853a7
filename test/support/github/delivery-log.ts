import { Hono } from "hono";
import { ApiError } from "./api-error.ts";
import { authorize } from "./authorize.ts";
import { sendWebhook } from "./webhooks.ts";

const KEPT_FOR = 3 * 86_400_000;

/**
 * GitHub's record of the webhooks that it sent. It is served apart from the other routes, because its ids
 * exceed what a number holds, and so that the App's regular look at it stays out of `calls`.
 */
export class DeliveryLog {
  /** Newest first. */
  #attempts = [];
  #lastId = 2n ** 61n;

  constructor(private readonly github) {}

  /** Notes an attempt to send a delivery to `url`. The status is 0 when nothing answered. */
  record(url, delivery, status = 0, redelivery = false) {
    this.#lastId += 1n;
    this.#attempts.unshift({
      id: String(this.#lastId),
      at: this.github.clock.now(),
      url,
      delivery,
      status,
      redelivery,
    });
  }

  /** The status of each attempt, oldest first. */
  statusesOf({ id }) {
    return this.#attempts
      .filter(({ delivery }) => delivery.id === id)
      .map(({ status }) => status)
      .reverse();
  }

  routes() {
    return new Hono()
      .basePath("/api/v3/app/hook/deliveries")
      .use(
        ({ req }, next) =>
          authorize(this.github, req.header("authorization")?.split(" ")[1], "app") && next(),
      )
      .use(async (context, next) => {
        const isList = context.req.method === "GET";
        const fault = this.github.takeFault(
          isList ? "apps/list-webhook-deliveries" : "apps/redeliver-webhook-delivery",
        );
        if (!fault?.status || fault.afterEffect) await next();
        if (fault?.status) context.res = Response.json({ message: "Server Error" }, { status: fault.status });
      })
      .get("/", ({ req }) => this.#list(new URL(req.url)))
      .post("/:id/attempts", ({ req }) => this.#redeliver(req.param("id")))
      .onError(({ message, status = 500 }) => Response.json({ message }, { status }));
  }

  #list(url) {
    const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100);
    const cursor = url.searchParams.get("cursor");
    const rest = this.#attempts.filter(({ id }) => !cursor || id < cursor);
    const page = rest.slice(0, size).map(({ id, at, delivery, status, redelivery }) => ({
      id,
      guid: delivery.id,
      event: delivery.event,
      delivered_at: new Date(at).toISOString(),
      status_code: status,
      redelivery,
    }));
    url.searchParams.set("cursor", page.at(-1)?.id);
    const headers = {
      "content-type": "application/json",
      ...(rest.length > size && { link: `<${url}>; rel="next"` }),
    };
    return new Response(JSON.stringify(page).replace(/"id":"(\d+)"/g, '"id":$1'), { headers });
  }

  async #redeliver(id) {
    const { url, delivery, at } = this.#attempts.find((attempt) => attempt.id === id) ?? {};
    if (!delivery || at < this.github.clock.now() - KEPT_FOR) throw new ApiError(404, "Not Found");
    const status = await sendWebhook(url, this.github.app.webhookSecret, delivery).catch(() => 0);
    this.record(url, delivery, status, true);
    return Response.json({}, { status: 202 });
  }
}
