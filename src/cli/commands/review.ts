import { type Command, Option } from "commander";
import { reviewWithoutSecrets } from "../../delivery/secrets.ts";
import { isAtLeast, type Severity } from "../../engine/operations/findings.ts";
import { folderSource } from "../../engine/project/folder.ts";
import { EXIT } from "../exit.ts";
import { addLookupOptions, findRug } from "../find-rug.ts";
import { readParameters } from "../parameters.ts";
import { printReview, type ReviewOptions } from "../print/review.ts";
import { Workspace } from "../workspace.ts";

export function define(command: Command): void {
  command
    .argument("<reviewer>", "[group:artifact:]Name[@version]")
    .argument("[parameters...]", "key=value")
    .option("-C, --change-dir <folder>", "the project to review", ".")
    .addOption(
      new Option("--fail-on <severity>", "exit with 1 for a finding of at least this severity")
        .choices(["polish", "major", "broken", "never"])
        .default("major"),
    )
    .option("--json", "report as JSON")
    .addOption(new Option("--sarif", "report as SARIF 2.1.0").conflicts("json"));
  addLookupOptions(command).action((name: string, pairs: string[]) => {
    const options = command.optsWithGlobals<ReviewOptions & { failOn: Severity | "never" }>();
    const parameters = readParameters(pairs);
    return Workspace.run(options, async (workspace) => {
      const project = await folderSource(options.changeDir);
      const found = await findRug(workspace, { name, kind: "reviewer", project, options });
      const { archive, rug } = found;
      const report = await workspace.engine.review({ archive, name: rug.name, parameters, project });
      printReview(found, reviewWithoutSecrets(report), options);
      const { failOn } = options;
      const isTooBad = failOn !== "never" && report.findings.some((finding) => isAtLeast(finding, failOn));
      if (report.outcome === "invalid-parameters") return EXIT.usage;
      return report.outcome === "failed" || isTooBad ? EXIT.failed : EXIT.done;
    });
  });
}
