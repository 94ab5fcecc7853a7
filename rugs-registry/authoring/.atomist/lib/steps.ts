export interface Step {
  keyword: string;
  /** As in the feature, or for a definition its pattern. */
  text: string;
}

const STEP_LINE = /^\s*(Given|When|Then|And|But|\*) (.*\S)/;
const DOC_STRING = /^\s*("""|```)[\s\S]*?^\s*\1/gm;
const DEFINITION = /\b(Given|When|Then)\(\s*(?:(["'`])((?:\\.|(?!\2).)*)\2|\/((?:\\.|[^/\n])+)\/)/g;
const PLACEHOLDER = /<[^<>]+>/g;

/** The steps that the test runner defines. */
const WELL_KNOWN: Step[] = [
  { keyword: "Given", text: "an empty project|the archive root|archive non Atomist content|github \\S+" },
  { keyword: "Given", text: "nothing|\\S+ handler" },
  { keyword: "Then", text: "(no )?changes were made|(handler )?parameters were (in)?valid|it should fail" },
  { keyword: "Then", text: "file at \\S+ should (exist|contain .*)|the scenario aborted" },
  { keyword: "Then", text: "it was not applicable|the reason contains .*" },
  { keyword: "Then", text: "no handler fired|plan has no messages" },
];

export function stepsIn(feature: string): Step[] {
  const steps: Step[] = [];
  for (const line of feature.replace(DOC_STRING, "").split("\n")) {
    const [, word, text] = STEP_LINE.exec(line) ?? [];
    if (!word) continue;
    const continues = ["And", "But", "*"].includes(word);
    steps.push({ keyword: continues ? (steps.at(-1)?.keyword ?? "Given") : word, text });
  }
  return steps;
}

export function definitionsIn(script: string): Step[] {
  return [...script.matchAll(DEFINITION)].map(([, keyword, , quoted, literal]) => ({
    keyword,
    text: literal ?? quoted.replace(/\\(.)/g, "$1"),
  }));
}

/** The definition that a step needs. An outline's placeholders become groups. */
export function definitionFor({ keyword, text }: Step): Step & { groups: number } {
  const parts = text.split(PLACEHOLDER).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return { keyword, text: parts.join("(.*)"), groups: parts.length - 1 };
}

/** `examples` are the values that a placeholder may stand for. */
export function isDefined(step: Step, definitions: Step[], examples: string[]): boolean {
  const texts = [step.text, ...examples.map((example) => step.text.replace(PLACEHOLDER, () => example))];
  return [...WELL_KNOWN, ...definitions].some(
    ({ keyword, text }) => keyword === step.keyword && texts.some((wanted) => matches(text, wanted)),
  );
}

export function tableCellsIn(feature: string): string[] {
  const rows = feature.match(/^\s*\|.*\|/gm) ?? [];
  return [...new Set(rows.flatMap((row) => row.split("|").map((cell) => cell.trim())))].filter(Boolean);
}

function matches(pattern: string, text: string): boolean {
  try {
    return pattern === text || new RegExp(`^(?:${pattern})$`).test(text);
  } catch {
    // Plain text need not be a valid pattern.
    return false;
  }
}
