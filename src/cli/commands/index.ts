import type { Command } from "commander";

interface CommandEntry {
  summary: string;
  aliases?: string[];
  /** Only the command that was asked for is loaded. `define` adds its arguments, flags and action. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: Record<string, CommandEntry> = {
  edit: { summary: "run an editor on a project", load: () => import("./edit.ts") },
  generate: { summary: "create a project from a generator", load: () => import("./generate.ts") },
  review: { summary: "show what a reviewer finds in a project", load: () => import("./review.ts") },
  test: { summary: "run an archive's scenarios", load: () => import("./test.ts") },
  describe: { summary: "show a Rug or an archive", load: () => import("./describe.ts") },
  path: {
    summary: "show what a path expression matches",
    aliases: ["tree"],
    load: () => import("./path.ts"),
  },
  command: { summary: "show the plan of a command handler", load: () => import("./command.ts") },
  event: { summary: "show what event handlers plan for a webhook", load: () => import("./event.ts") },
  search: { summary: "find published Rugs", load: () => import("./search.ts") },
  install: { summary: "keep an archive on this machine", load: () => import("./install.ts") },
  list: { summary: "show the archives on this machine", load: () => import("./list.ts") },
  publish: { summary: "publish an archive, or withdraw a version", load: () => import("./publish.ts") },
  button: { summary: "print a Rug's button for a README", load: () => import("./button.ts") },
  secret: { summary: "set, list and remove handlers' secrets", load: () => import("./secret.ts") },
  serve: { summary: "run the GitHub App", load: () => import("./serve.ts") },
  worker: { summary: "run the App's jobs, beside `rug serve`", load: () => import("./worker.ts") },
  admin: { summary: "look after the App's jobs, backups and keys", load: () => import("./admin.ts") },
};
