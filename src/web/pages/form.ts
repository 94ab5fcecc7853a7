import { Hono } from "hono";
import type { Services } from "../../app/services.ts";
import { runPagePath } from "../../automation/recorded-edit.ts";
import { plural } from "../../delivery/markdown.ts";
import type { Pages, WebContext, WebEnv } from "../context.ts";
import { answersIn, orderFrom, prefilledAnswers } from "../flow/answers.ts";
import { formPage, type Setback } from "../flow/form-view.ts";
import { openFlow } from "../flow/open-flow.ts";
import { carryOut, type Order } from "../flow/order.ts";
import { storeOrder } from "../flow/order-job.ts";
import { type Preview, previewPage } from "../flow/preview-view.ts";
import { setbackFrom, setbackOf } from "../flow/setbacks.ts";
import { PageError } from "../page-error.ts";
import { formOf, signedIn, visitorOf } from "../session.ts";
import { RUG_ROUTE } from "../shown-rug.ts";
import { page } from "../views/layout.ts";

const MOST_PREVIEWS = 30;
const PREVIEW_MINUTES = 5;

/** The form, its preview, and the click that confirms it. */
export function formPages(services: Services): Pages {
  return new Hono<WebEnv>()
    .get(`${RUG_ROUTE}/form`, signedIn, async (context) => {
      const flow = await openFlow(context, services);
      return page(context, "into" in flow ? formPage(context, flow, prefilledAnswers(context, flow)) : flow);
    })
    .post(signedIn, (context) => submit(context, services));
}

async function submit(context: WebContext, services: Services): Promise<Response> {
  const flow = await openFlow(context, services);
  if (!("into" in flow)) return page(context, flow);
  const fields = await formOf(context);
  const answers = answersIn(fields, flow);
  if (fields.intent === "change") return page(context, formPage(context, flow, answers));

  const confirmed = fields.intent === "confirm" ? fields.fingerprint : undefined;
  const key = `web/${visitorOf(context).user.id}/${fields.click?.slice(0, 40)}/${confirmed?.slice(0, 40)}`;
  const earlier = confirmed && (await services.store.runs.idOf(key));
  if (earlier) return context.redirect(runPagePath(earlier), 303);

  await countPreview(context, services);
  const moment = /^\d{13}$/.test(fields.moment ?? "") ? Number(fields.moment) : Date.now();
  const order = orderFrom(context, flow, answers, moment);
  const preview = await previewOf(services, order);
  if (!("fingerprint" in preview)) return page(context, formPage(context, flow, answers, preview));
  if (preview.fingerprint !== confirmed) {
    const isAgain = confirmed !== undefined;
    return page(context, previewPage(context, flow, { order, answers, preview, isAgain }));
  }
  // The job compares once more, since the base can still move before it runs.
  const id = await storeOrder(services, key, { ...order, request: { ...order.request, confirmed } });
  return context.redirect(runPagePath(id), 303);
}

async function previewOf(services: Services, order: Order): Promise<Preview | Setback> {
  try {
    const outcome = await carryOut(services, { ...order, request: { ...order.request, preview: true } });
    return outcome.status === "previewed" ? outcome : setbackOf(outcome.edit);
  } catch (error) {
    return setbackFrom(error);
  }
}

async function countPreview(context: WebContext, { store }: Services): Promise<void> {
  const key = `preview/${visitorOf(context).user.id}`;
  const seconds = await store.rateLimits.take(key, MOST_PREVIEWS, PREVIEW_MINUTES * 60_000);
  if (seconds === 0) return;
  context.header("retry-after", String(seconds));
  const wait = plural(Math.ceil(seconds / 60), "minute");
  const rule = `The limit is ${MOST_PREVIEWS} in ${PREVIEW_MINUTES} minutes. Load this page again in ${wait}.`;
  throw new PageError(429, "Too many previews", rule);
}
