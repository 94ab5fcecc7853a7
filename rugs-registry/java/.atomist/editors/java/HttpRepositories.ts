import type { Project } from "@atomist/rug/model/Core";
import type { TextTreeNode } from "@atomist/rug/tree/PathExpression";
import { buildsOf } from "./Projects";

const REPOSITORIES = ["repository", "pluginRepository", "snapshotRepository"];
const HTTP_URL = /http:\/\/([^\s/@]*@)?([^\s<\]/:]+)(:\d+)?([^\s<\]]*)/i;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[)/i;
const PROPERTY = /^\s*\$\{([\w.-]+)\}/;
const CENTRAL = "repo.maven.apache.org";
/** Old names of Maven Central that do not answer over HTTPS. */
const CENTRAL_ALIASES = ["central.maven.org", "repo2.maven.org"];

export interface HttpRepository {
  path: string;
  /** The text that holds the URL: in the repository, or in the property that it names. */
  text: TextTreeNode;
  url: string;
  /** Undefined with a port of its own, since HTTPS would be on another. */
  secureUrl?: string;
}

export function httpRepositories(project: Project): HttpRepository[] {
  const engine = project.context.pathExpressionEngine;
  return buildsOf(project, "EveryPom").flatMap(({ path }) => {
    const file = project.findFile(path);
    if (!file?.containsMatch("(?i)http://")) return [];
    const root = engine.as(file, "XmlFile");
    const textsOf = (element: string): TextTreeNode[] =>
      ["TEXT", "CDATA"].flatMap(
        (kind) => engine.evaluate<typeof root, TextTreeNode>(root, `${element}/${kind}`).matches,
      );
    const texts = REPOSITORIES.flatMap((name) => textsOf(`//${name}/url`)).flatMap((text) => {
      const property = PROPERTY.exec(text.value())?.[1];
      return property ? textsOf(`//properties/${property}`) : text;
    });
    const byOffset = new Map(texts.map((text) => [text.formatInfo.start.offset, text]));
    return [...byOffset].sort(([a], [b]) => a - b).flatMap(([, text]) => insecure(path, text) ?? []);
  });
}

function insecure(path: string, text: TextTreeNode): HttpRepository | undefined {
  const [url, login = "", host, port = ":80", rest] = HTTP_URL.exec(text.value()) ?? [];
  if (!url || LOOPBACK.test(host)) return undefined;
  const secureHost = CENTRAL_ALIASES.includes(host) ? CENTRAL : host;
  return { path, text, url, secureUrl: port === ":80" ? `https://${login}${secureHost}${rest}` : undefined };
}

/** For messages: a URL can hold a name and a password. */
export function withoutLogin(url: string): string {
  return url.replace(/\/\/[^/]*@/, "//");
}
