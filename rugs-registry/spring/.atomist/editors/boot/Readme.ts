import type { File } from "@atomist/rug/model/Core";
import type { Application } from "./Application";
import { folderOf } from "./Paths";

interface Format {
  /** Matches the start of each heading. Its first group that matched is the title. */
  headings: RegExp;
  heading(title: string, readme: string): string;
  fromMarkdown(body: string): string;
}

const FENCED = /^```(\w*)\n([\s\S]*?)^```$/gm;
const CLOSING_TITLE = /^(contribut|licen[cs]|acknowledg|credits|authors|copyright|see also)/i;
/** A rule with no heading after it begins a footer. */
const RULE = /(?<=\n\n)(?:---|\*\*\*|___|''')\n\n/g;

const MARKDOWN: Format = {
  headings: /^(?:#{1,6} +(.+)|(\S.*)\n(?:=+|-+)$)/gm,
  heading: (title, readme) =>
    !/^## /m.test(readme) && /^\S.*\n(-{3,}|={3,})$/m.test(readme) ? underlined(title, "-") : `## ${title}`,
  fromMarkdown: (body) => body,
};

const ASCIIDOC: Format = {
  headings: /^(?:\[.*\]\n)*[=#]{1,6} +(.+)/gm,
  heading: (title) => `== ${title}`,
  fromMarkdown: (body) => body.replace(FENCED, "[source,$1]\n----\n$2----"),
};

/** Plain text reads well enough in this form too. */
const RESTRUCTURED_TEXT: Format = {
  headings: /^(?:[=~^*-]{3,}\n)?(\S.*)\n[=~^*-]{3,}$/gm,
  heading: (title, readme) =>
    underlined(title, [...readme.matchAll(/^\w.*\n([=~^*-])\1\1+$/gm)][1]?.[1] ?? "-"),
  fromMarkdown: (body) =>
    body
      .replace(FENCED, (_all, _language, code: string) => code.trimEnd().replace(/^/gm, "    "))
      .replace(/:\n\n {4}/g, "::\n\n    ")
      .replaceAll("`", "``"),
};

/** Adds a section, from a Markdown template, in the README's own format. Returns the README's path. */
export function addReadmeSection(
  application: Application,
  title: string,
  template: string,
  values: object,
): string {
  const file = findReadme(application) ?? newReadme(application);
  const { content, name, path } = file;
  const format = /\.(md|markdown)$/i.test(name)
    ? MARKDOWN
    : /\.a(scii)?doc$/i.test(name)
      ? ASCIIDOC
      : RESTRUCTURED_TEXT;
  const scratch = application.project.context.emptyProject();
  scratch.merge(template, "section", values);
  const body = format.fromMarkdown(scratch.findFile("section").content);

  const at = placeForSection(content, format);
  const [before, after] = [content.slice(0, at), content.slice(at)];
  const gap = before === "" || before.endsWith("\n\n") ? "" : before.endsWith("\n") ? "\n" : "\n\n";
  file.setContent(`${before}${gap}${format.heading(title, content)}\n\n${body}${after && `\n${after}`}`);
  return path;
}

/** The repository's README is not the place for what holds in just one of several applications. */
function findReadme({ project, folder, others }: Application): File | undefined {
  const readmes = project.files.filter(({ name }) =>
    /^readme(\.(md|markdown|a(scii)?doc|rst|txt))?$/i.test(name),
  );
  const inFolder = (wanted: string): File | undefined =>
    readmes.find((file) => folderOf(file.path) === wanted && file.isText);
  return inFolder(folder) ?? (others.length === 0 ? inFolder("") : undefined);
}

function newReadme(application: Application): File {
  const { project, folder } = application;
  const path = application.path("README.md");
  if (project.fileExists(path))
    project.decline(`\`${path}\` is not a text file, so no section can be added.`);
  project.addFile(path, `# ${(folder || project.name).replace(/.*\//, "")}\n`);
  return project.findFile(path);
}

/** Before the sections that close a README, such as its licence, or else before its footer. */
function placeForSection(content: string, format: Format): number {
  const prose = content.replace(/^(```|~~~)[\s\S]*?^\1/gm, (code) => code.replace(/./g, " "));
  const headings = [...prose.matchAll(format.headings)];
  let first = headings.length;
  while (first > 1 && CLOSING_TITLE.test(headings[first - 1][1] ?? headings[first - 1][2])) first--;
  if (first < headings.length) return headings[first].index;
  const lastHeading = headings.at(-1)?.index ?? 0;
  return [...prose.matchAll(RULE)].find(({ index }) => index > lastHeading)?.index ?? content.length;
}

function underlined(title: string, mark: string): string {
  return `${title}\n${mark.repeat(title.length)}`;
}
