import type { App, Receiver } from "@slack/bolt";
import { Hono, type HonoRequest } from "hono";
import { bodyLimit } from "hono/body-limit";
import type { Services } from "../app/services.ts";
import { bolt, boltLogger } from "./bolt.ts";
import { listen } from "./listeners.ts";
import type { SlackSettings } from "./settings.ts";

const LARGEST_REQUEST = 1024 * 1024;

/** None when Slack is off. */
export function slackRoutes(services: Services): Hono {
  const { settings, clock, log } = services;
  if (!settings.slack) return new Hono();
  const { signingSecret } = settings.slack;
  const app = createApp(services, settings.slack);
  return new Hono().post("/slack/events", bodyLimit({ maxSize: LARGEST_REQUEST }), async (context) => {
    const { req } = context;
    const text = await req.text();
    const headers = {
      "x-slack-signature": req.header("x-slack-signature") ?? "",
      "x-slack-request-timestamp": Number(req.header("x-slack-request-timestamp")),
    };
    if (!bolt().isValidSlackRequest({ signingSecret, body: text, headers, nowMilliseconds: clock.now() })) {
      log.warn("A request to /slack/events was refused for its signature or its age");
      return context.text("The signature is wrong or too old.", 401);
    }
    const body = bodyOf(req, text);
    if (body.type === "url_verification") return context.json({ challenge: body.challenge });
    // Bolt acknowledges an event before its listener runs. Slack must hear of it only once it is stored.
    const answers: unknown[] = [];
    await app.processEvent({ body, ack: async (answer) => void answers.push(answer) });
    const [answer = ""] = answers;
    return typeof answer === "string" ? context.text(answer) : context.json(answer);
  });
}

function createApp(services: Services, { botToken }: SlackSettings): App {
  // The App's own server does the receiving.
  const receiver: Receiver = {
    init: () => undefined,
    start: async () => undefined,
    stop: async () => undefined,
  };
  const app = new (bolt().App)({
    receiver,
    // Given the token itself, Bolt would ask Slack about it, and so need Slack to be up.
    authorize: async () => ({ botToken }),
    convoStore: false,
    logger: boltLogger(services.log),
  });
  app.error((error) => Promise.reject(error));
  listen(app, services);
  return app;
}

/** An event is JSON, a command is a form, and a click is a form with JSON in it. */
function bodyOf(request: HonoRequest, text: string): Record<string, unknown> {
  if (request.header("content-type")?.startsWith("application/json")) return JSON.parse(text);
  const fields = Object.fromEntries(new URLSearchParams(text));
  return fields.payload ? JSON.parse(fields.payload) : fields;
}
