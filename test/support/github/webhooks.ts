import { createHmac, randomUUID } from "node:crypto";
import { createRequire } from "node:module";

const EXAMPLES = createRequire(import.meta.url)("@octokit/webhooks-examples");

/** One of GitHub's own example payloads, with `values` laid over it. */
export function payloadOf(event, values) {
  const { examples } = EXAMPLES.find(({ name }) => name === event);
  return overlay(
    examples.find(({ action }) => action === values.action),
    values,
  );
}

function overlay(example, values) {
  if (typeof values !== "object" || values === null || Array.isArray(values)) return values;
  const fields = Object.entries(values).map(([name, value]) => [name, overlay(example?.[name], value)]);
  return { ...example, ...Object.fromEntries(fields) };
}

/** Sending the same delivery again is what GitHub's "Redeliver" does. */
export function deliveryOf(event, payload) {
  return { id: randomUUID(), event, payload };
}

export function signedRequest(secret, { id, event, payload }) {
  const body = JSON.stringify(payload);
  const headers = {
    "content-type": "application/json",
    "x-github-event": event,
    "x-github-delivery": id,
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  };
  return { method: "POST", headers, body };
}

export async function sendWebhook(url, secret, delivery) {
  const response = await fetch(url, signedRequest(secret, delivery));
  await response.text();
  return response.status;
}
