import { html } from "hono/html";
import type { Edit } from "../../delivery/edit-request.ts";
import { refusalIn } from "../../delivery/faults.ts";
import { ProjectError } from "../../delivery/generate/project.ts";
import { NoSuchRefError } from "../../delivery/git/errors.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { formatLocation } from "../../engine/errors.ts";
import { PROJECT_NAME } from "../../engine/operations/parameters.ts";
import { notice, prose } from "../views/parts.ts";
import { fieldOf } from "./answers.ts";
import type { Setback } from "./form-view.ts";

/** For a run that changed nothing. */
export function setbackOf({ rug, request, result }: Edit): Setback {
  const { outcome, problems = [], location, log } = result;
  if (outcome === "invalid-parameters") {
    const fieldFor = (name: string): string =>
      request.project && name === PROJECT_NAME ? "name" : fieldOf(name);
    return { errors: Object.fromEntries(problems.map(({ name, message }) => [fieldFor(name), message])) };
  }
  const reason = prose(asSentence(result.reason ?? ""));
  if (outcome === "failed") {
    const place = location && html` at <code>${formatLocation(location)}</code>`;
    return { log, message: notice("bad", html`<strong>${rug.name} failed</strong>${place}. ${reason}`) };
  }
  const message =
    outcome === "not-applicable"
      ? notice("warning", html`<strong>${rug.name} does not apply here.</strong> ${reason}`)
      : notice("good", html`<strong>There is nothing to change.</strong> ${reason}`);
  return { log, message };
}

/** Throws again what is not a refusal. */
export function setbackFrom(error: unknown): Setback {
  if (error instanceof ProjectError) return { errors: { [error.field]: error.message } };
  if (error instanceof NoSuchRefError) return { errors: { base: error.message } };
  const reason = refusalIn(error);
  if (reason === undefined) throw error;
  return { errors: {}, message: notice("bad", prose(reason)) };
}
