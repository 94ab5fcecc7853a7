import type { File, Json, Project } from "@atomist/rug/model/Core";
import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import type { EditProject } from "@atomist/rug/operations/ProjectEditor";
import { isTextOf, LICENSES, type License } from "./license/Licenses";

const IDS = LICENSES.map(({ id }) => id);
const LICENSE_FILE = /^((un)?licen[cs]e|copying)([.-][^/]*)?$|^[\w.]+-licen[cs]e(\.\w+)?$|^licen[cs]es\//i;
/** Where builds other than npm's state a licence. */
const DECLARATIONS: [path: string, pattern: RegExp][] = [
  ["pom.xml", /<license>[\s\S]*?<name>([^<]+)/],
  ["Cargo.toml", /^license\s*=\s*"([^"]+)/m],
  ["pyproject.toml", /^license\s*=\s*(?:\{\s*text\s*=\s*)?["']([^"']+)/m],
];

@Editor("AddLicense", "Add an open-source licence, by its SPDX identifier")
@Tags("license", "licence", "open-source", "spdx")
export class AddLicense implements EditProject {
  @Parameter({
    displayName: "Licence",
    description: "The SPDX identifier of the licence",
    pattern: `^(?i:${IDS.join("|").replaceAll(".", "\\.")})$`,
    validInput: `one of ${IDS.join(", ")}`,
  })
  license!: string;

  @Parameter({
    displayName: "Copyright holder",
    description: "For the licences that name one. Without it, the project's authors",
    pattern: "^.+$",
    validInput: "one line of text",
    maxLength: 200,
    required: false,
  })
  holder?: string;

  @Parameter({
    displayName: "Year",
    description: "The year of the copyright. Without it, this year",
    pattern: "^\\d{4}(-\\d{4})?$",
    validInput: "a year or a span, such as 2024 or 2019-2024",
    required: false,
  })
  year?: string;

  @Parameter({
    displayName: "Replace",
    description: "Whether to replace a different licence that the project has",
    pattern: "^(true|false)$",
    validInput: "true or false",
  })
  replace = "false";

  edit(project: Project): void {
    const [license] = LICENSES.filter(({ id }) => id.toLowerCase() === this.license.toLowerCase());
    const files = project.files.filter(({ path }) => LICENSE_FILE.test(path));
    if (!files.some((file) => file.isText && isTextOf(license, file.content)))
      this.addText(project, license, files);
    this.updatePackageJson(project, license);
    this.checkOtherBuilds(project, license);
  }

  private addText(project: Project, license: License, existing: File[]): void {
    const names = existing.map(({ path }) => `\`${path}\``).join(", ");
    if (existing.length > 1)
      project.decline(`The project has several licence files (${names}). Change them by hand.`);
    if (existing.length === 1)
      this.requireConsent(project, `${names} holds a licence other than ${license.id}`);

    const path = existing[0]?.path ?? "LICENSE";
    const holder = this.holder || `The ${project.name.replace(/.*\//, "")} authors`;
    const year = this.year || new Date().getFullYear();
    project.merge(`licenses/${license.text}.mustache`, path, { holder, year: String(year) });
    const copyright = license.namesHolder ? `, copyright ${year} ${holder}` : "";
    project.describeChange(
      existing.length === 0
        ? `Added the standard text of ${license.id} as \`${path}\`${copyright}.`
        : `Replaced the licence in \`${path}\` with ${license.id}${copyright}. Check that the copyright holders agree, and update any headers in the sources.`,
    );
  }

  private updatePackageJson(project: Project, { id }: License): void {
    const file = project.findFile("package.json");
    if (!file) return;
    const manifest = project.context.pathExpressionEngine.as<Json>(file, "Json");
    const declared = manifest.get("license")?.type ?? manifest.get("license");
    if (declared && namesLicense(String(declared), id)) return;
    if (declared) this.requireConsent(project, `\`package.json\` declares the licence ${declared}`);
    manifest.set("license", id);
    project.describeChange(`Set \`license\` in \`package.json\` to ${id}, which is where npm reads it.`);

    const lockfile = project.findFile("package-lock.json");
    const lock = lockfile && project.context.pathExpressionEngine.as<Json>(lockfile, "Json");
    if (lock?.has(["packages", ""])) lock.set(["packages", "", "license"], id);
  }

  private checkOtherBuilds(project: Project, { id }: License): void {
    for (const [path, pattern] of DECLARATIONS) {
      const declared = pattern.exec(project.findFile(path)?.content ?? "")?.[1].trim();
      if (!declared || namesLicense(declared, id)) continue;
      this.requireConsent(project, `\`${path}\` declares the licence ${declared}`);
      project.describeChange(`\`${path}\` still declares ${declared}. Change that by hand.`);
    }
  }

  private requireConsent(project: Project, finding: string): void {
    if (this.replace !== "true")
      project.decline(`${finding}. To change the licence, ask again with \`replace=true\`.`);
  }
}

/** "The Apache Software License, Version 2.0" names Apache-2.0, and so does "MIT OR Apache-2.0". */
function namesLicense(declared: string, id: string): boolean {
  const words = (text: string): string[] => text.toLowerCase().match(/[a-z]+|[1-9]/g) ?? [];
  const spelt = declared.replace(/Mozilla Public/i, "MPL").replace(/GNU General Public/i, "GPL");
  return words(id).every((word) => word === "only" || word === "clause" || words(spelt).includes(word));
}

export const addLicense = new AddLicense();
