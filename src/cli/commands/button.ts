import type { Command } from "commander";
import type { RugInfo } from "../../engine/archive/archive.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { didYouMean } from "../../engine/nearest.ts";
import { isSecretParameter } from "../../engine/operations/parameters.ts";
import { faultIn } from "../../engine/operations/validate-parameters.ts";
import { badgePath, buttonMarkdown, runPath } from "../../registry/button.ts";
import { parseRugName } from "../../registry/names.ts";
import { EXIT, UsageError } from "../exit.ts";
import { addLookupOptions, findRug, type LookupOptions } from "../find-rug.ts";
import { readParameters } from "../parameters.ts";
import { aKind } from "../print/rug.ts";
import { requireAppUrl } from "../registry/app-client.ts";
import { stderr, stdout } from "../terminal.ts";
import { Workspace } from "../workspace.ts";

export function define(command: Command): void {
  command
    .argument("<rug>", "[group:artifact:]Name[@version]; a version pins the button")
    .argument("[parameters...]", "key=value, to prefill");
  addLookupOptions(command)
    .option("--json", "report as JSON")
    .action((name: string, pairs: string[]) => {
      const options = command.optsWithGlobals<LookupOptions>();
      const appUrl = requireAppUrl(options);
      const parameters = readParameters(pairs);
      return Workspace.run(options, async (workspace) => {
        const { archive, rug, isPublished } = await findRug(workspace, { name, options });
        checkButton(rug, parameters);
        const { group, artifact } = archive.manifest;
        const target = {
          group,
          artifact,
          name: rug.name,
          parameters,
          version: parseRugName(name).version ?? options.archiveVersion,
        };
        const markdown = buttonMarkdown(appUrl, target);
        if (options.json)
          stdout.json({ markdown, url: appUrl + runPath(target), badge: appUrl + badgePath(target) });
        else stdout.line(markdown);
        if (!(isPublished || (await workspace.sharedArchives()).includes(archive))) {
          stderr.line(`The button works once ${archiveName(archive.manifest)} is published.`);
        }
        return EXIT.done;
      });
    });
}

/** A fault would otherwise show only to whoever clicks. */
function checkButton(rug: RugInfo, parameters: Record<string, string>): void {
  if (rug.kind !== "editor" && rug.kind !== "generator") {
    throw new UsageError(`${rug.name} is ${aKind(rug.kind)}. Only editors and generators have buttons.`);
  }
  for (const [name, value] of Object.entries(parameters)) {
    const declared = rug.parameters.find((parameter) => parameter.name === name);
    if (!declared) {
      throw new UsageError(
        `${rug.name} has no parameter ${name}.${didYouMean(
          name,
          rug.parameters.map((known) => known.name),
        )}`,
      );
    }
    if (isSecretParameter(name))
      throw new UsageError(`${name} is a secret, and anyone can read a button. Leave it out.`);
    const fault = faultIn(value, declared);
    if (fault) throw new UsageError(fault);
  }
}
