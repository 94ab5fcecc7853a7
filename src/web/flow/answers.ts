import { withDeclaredNames } from "../../delivery/deliver-edit.ts";
import type { Installation } from "../../delivery/github/installed.ts";
import { fullName } from "../../delivery/github/repository.ts";
import { archiveName, type ParameterInfo } from "../../engine/archive/archive.ts";
import { isSecretParameter, PROJECT_NAME } from "../../engine/operations/parameters.ts";
import { formatRugName } from "../../registry/names.ts";
import type { WebContext } from "../context.ts";
import { visitorOf } from "../session.ts";
import { type ShownRug, stepPath } from "../shown-rug.ts";
import type { ExistingRepository, Order } from "./order.ts";

/** The form's values, by the names of its fields. A parameter's field has the name that it has in a link. */
export type Answers = Record<string, string | undefined>;

/** A Rug on its way into a repository, or with `owners`, into a new one under one of those. */
export interface Flow extends ShownRug {
  into: ExistingRepository | { owners: Installation["owner"][] };
}

const PLACE_FIELDS = ["owner", "name", "visibility", "folder", "base"];

export function fieldOf(parameter: string): string {
  return `p.${parameter}`;
}

/** A generator is given the project's name through a field of our own. */
export function askedParameters({ rug }: ShownRug): ParameterInfo[] {
  return rug.parameters.filter(({ name }) => rug.kind !== "generator" || name !== PROJECT_NAME);
}

/** Drops whatever else a query or a form holds. */
export function answersIn(fields: Answers, flow: Flow): Answers {
  const names = [...PLACE_FIELDS, ...askedParameters(flow).map(({ name }) => fieldOf(name))];
  return Object.fromEntries(names.map((name) => [name, fields[name]]));
}

export function prefilledAnswers(context: WebContext, flow: Flow): Answers {
  const parameters = withDeclaredNames(flow.link.parameters ?? {}, flow.rug);
  const fields = Object.entries(parameters).map(([name, value]) => [fieldOf(name), value]);
  return answersIn(
    { name: parameters[PROJECT_NAME], ...context.req.query(), ...Object.fromEntries(fields) },
    flow,
  );
}

/** Pinned, so that a version published in the meantime does not slip in between preview and click. */
export function formPath({ link, archive, into }: Flow, query: Answers = {}): string {
  const repository = "repository" in into ? fullName(into.repository) : undefined;
  return stepPath({ ...link, version: archive.version, parameters: {} }, "form", { repository, ...query });
}

export function orderFrom(context: WebContext, flow: Flow, answers: Answers, moment: number): Order {
  const { archive, rug, into } = flow;
  const { group, artifact, version } = archive;
  const typed = (name: string): string => answers[name]?.trim() ?? "";
  // A field that is left empty means the default.
  const given = askedParameters(flow).flatMap(({ name }) => {
    const value = answers[fieldOf(name)];
    return value ? [[name, value]] : [];
  });
  const shareable = Object.entries(answers).filter(
    ([name]) => !isSecretParameter(name.replace(fieldOf(""), "")),
  );
  const isNew = "owners" in into;
  const place = isNew ? { isPublic: typed("visibility") === "public" } : { folder: typed("folder") };
  return {
    archive: { group, artifact, version },
    name: rug.name,
    into: isNew ? { owner: typed("owner") } : into,
    request: {
      rug: formatRugName({ archive: archiveName(archive), name: rug.name, version }),
      parameters: Object.fromEntries(given),
      project: rug.kind === "generator" ? { name: typed("name"), ...place } : undefined,
      base: isNew ? undefined : typed("base") || undefined,
      moment,
      requester: visitorOf(context).user.login,
      origin: context.var.siteUrl + formPath(flow, Object.fromEntries(shareable)),
    },
  };
}
