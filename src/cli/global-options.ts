import { type Command, Option } from "commander";

export interface GlobalOptions {
  quiet?: boolean;
  app?: string;
  offline?: boolean;
  error?: boolean;
  json?: boolean;
}

const ACTIVE = {
  "-q, --quiet": "leave out what Rugs log",
  "-o, --offline": "use only installed archives and cached npm packages",
  "--app <url>": "the App to search, install from and publish to; by default RUG_URL",
  "-X, --error": "show the stack trace of an error",
};

/** Scripts written for the original pass these. */
const WITHOUT_EFFECT = [
  "-V, --verbose",
  "-n, --noisy",
  "-u, --update",
  "-t, --timer",
  "-r, --resolver-report",
  "-s, --settings <file>",
  "--requires <version>",
  "--disable-verification",
  "--disable-version-check",
];

/** They may stand before or after a command's name. A command's own flag of the same name wins. */
export function addGlobalOptions(command: Command): void {
  const options = [
    ...Object.entries(ACTIVE).map(([flags, description]) => new Option(flags, description)),
    ...WITHOUT_EFFECT.map((flags) => new Option(flags).hideHelp()),
  ];
  const isTaken = ({ short, long }: Option): boolean =>
    command.options.some((own) => own.long === long || (short !== undefined && own.short === short));
  for (const option of options) if (!isTaken(option)) command.addOption(option);
}
