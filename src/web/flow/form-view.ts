import { html } from "hono/html";
import { fullName } from "../../delivery/github/repository.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import type { ParameterInfo } from "../../engine/archive/archive.ts";
import { isSecretParameter } from "../../engine/operations/parameters.ts";
import { currentPath, type WebContext } from "../context.ts";
import { installPath } from "../pages/install.ts";
import { stepPath } from "../shown-rug.ts";
import { type Field, field, form } from "../views/forms.ts";
import type { Page } from "../views/layout.ts";
import { type Content, notice } from "../views/parts.ts";
import { logView } from "../views/report.ts";
import { backTo } from "../views/rug.ts";
import { type Answers, askedParameters, type Flow, fieldOf, formPath } from "./answers.ts";

/** Why there is no preview. */
export interface Setback {
  /** By the name of the field. */
  errors?: Record<string, string>;
  message?: Content;
  log?: string[];
}

export function formPage(context: WebContext, flow: Flow, answers: Answers, setback: Setback = {}): Page {
  const { into, label, link } = flow;
  const { errors = {}, message, log = [] } = setback;
  const parameters = askedParameters(flow).filter(
    // What a link prefills is always in sight.
    ({ name, displayable, required }) => displayable || required || answers[fieldOf(name)],
  );
  const specs = [...projectFields(context, flow), ...parameters.map(parameterField), ...baseField(flow)];
  const fields = specs.map((spec) =>
    field({ ...spec, value: answers[spec.name] ?? spec.value, error: errors[spec.name] }),
  );
  const strays = Object.entries(errors).filter(([name]) => !specs.some((spec) => spec.name === name));
  const other = html`<a href="${stepPath(link, "repositories")}">${"owners" in into ? "Add to an existing repository" : "Choose another repository"}</a>`;
  const body = html`<p class="lead">${asSentence(flow.rug.description)}</p>
${message}${strays.map(([, error]) => notice("bad", error))}
${form(context, formPath(flow), html`${fields}<p class="actions"><button class="primary">Preview</button> ${other}</p>`)}
${logView(log)}`;
  return {
    title: "owners" in into ? "Create a repository" : `${label} in ${fullName(into.repository)}`,
    above: backTo(flow),
    body,
    status: setback.errors ? 422 : 200,
  };
}

function projectFields(context: WebContext, { rug, into }: Flow): Field[] {
  if (rug.kind !== "generator") return [];
  if ("repository" in into) {
    const hint = "Empty for the repository's root. No file is overwritten.";
    return [
      { name: "name", label: "Project name", value: into.repository.name },
      { name: "folder", label: "Folder", hint, isOptional: true },
    ];
  }
  const hint = html`Missing one? <a href="${installPath(currentPath(context))}">Install Rug there</a>.`;
  const visibilities = [
    { value: "private", label: "Private" },
    { value: "public", label: "Public" },
  ];
  return [
    {
      name: "owner",
      label: "Owner",
      hint,
      choices: into.owners.map(({ login }) => ({ value: login, label: login })),
    },
    { name: "name", label: "Repository name" },
    { name: "visibility", label: "Visibility", choices: visibilities },
  ];
}

export function parameterField(parameter: ParameterInfo): Field {
  const { name, displayName, description, required } = parameter;
  return {
    name: fieldOf(name),
    label: displayName ?? name,
    hint: description && asSentence(description),
    value: parameter.default,
    isOptional: !required,
    type: isSecretParameter(name) ? "password" : "text",
  };
}

function baseField({ into }: Flow): Field[] {
  if ("owners" in into) return [];
  const hint = "The pull request is opened against it.";
  return [{ name: "base", label: "Base branch", hint, value: into.repository.defaultBranch }];
}
