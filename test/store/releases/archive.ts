import { withHandlers } from "../../support/handlers.ts";
import { SITE_ARCHIVE } from "../../support/web.ts";

const POM = "<project>\n  <artifactId>shop</artifactId>\n  <dependencies>\n  </dependencies>\n</project>\n";

const HANDLERS = withHandlers(`
@CommandHandler("Call", "calls out") @Intent("call out") @Secrets("secret://team?path=api/key")
export class Call {
  @Parameter({ pattern: "@any" }) url: string;
  handle() {
    const config = { headers: { "X-Key": "#{secret://team?path=api/key}" } };
    return planOf({ ...call("http", { url: this.url, config }), onSuccess: { kind: "respond", name: "File" } });
  }
}
@ResponseHandler("File", "says the status")
export class File { handle(response) { return planOf(say("Answered " + response.code)); } }

@CommandHandler("Report", "files an issue") @Intent("report") @Secrets("github://user_token?scopes=repo")
export class Report { handle() { return planOf(call("create-github-issue", { title: "Reported" })); } }

@EventHandler("Welcome", "offers help", "/Issue()[@action='opened']")
export class Welcome {
  handle(event) {
    const message = new LifecycleMessage(event.root, "issue/" + event.root.number);
    message.addAction({ label: "Report", instruction: { kind: "command", name: "Report", parameters: {} } });
    return planOf(message);
  }
}`);

/** Uses much of what an author can: the SDK in both styles, the DSL, a template, an npm package and handlers. */
export const FILES = {
  ...SITE_ARCHIVE,
  ...HANDLERS,
  ".atomist/package.json": JSON.stringify({
    ...JSON.parse(HANDLERS[".atomist/package.json"]),
    dependencies: { motto: "^1.0.0" },
  }),
  ".atomist/templates/notice.mustache": "{{name}} says {{motto}}\n",
  ".atomist/editors/Tidy.rug":
    'editor Tidy\nwith File f when name = "README.md"\n  do replace "Shop" "Store"\n',
  ".atomist/editors/Modernise.ts": `import { Editor, Parameter, Tags } from "@atomist/rug/operations/Decorators";
import { Pattern } from "@atomist/rug/operations/RugOperation";
import { PathExpression } from "@atomist/rug/tree/PathExpression";
import motto from "motto";

@Editor("Modernise", "changes a POM, a class and the README") @Tags("java")
class Modernise {
  @Parameter({ pattern: Pattern.artifact_id }) library: string;

  edit(project) {
    const engine = project.context().pathExpressionEngine();
    engine.with(project, new PathExpression("/Pom()"), (pom) => pom.addOrReplaceDependency("acme", this.library));
    engine.with(project, "//JavaType()", (type) => type.addAnnotation("acme.tools", "Modern"));
    project.merge("notice.mustache", "NOTICE", { name: project.name, motto });
    project.editWith("Tidy", {});
  }
}
export const editor = new Modernise();
`,
};

export const SHOP = {
  "README.md": "# Shop\n",
  "pom.xml": POM,
  "src/main/java/Shop.java": "class Shop {}\n",
  ".github/rug.yml": "archives: [acme:rugs@1.0.0]\nhandlers:\n  acme:rugs:Welcome: true\n",
};
