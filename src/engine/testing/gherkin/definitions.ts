import { isTestScript } from "../../archive/layout.ts";
import { RugError, type SourceLocation } from "../../errors.ts";
import type { Session } from "../../operations/session.ts";
import { isUnder } from "../../project/paths.ts";
import { wholeJavaRegex } from "../../regex/java-regex.ts";
import { isGuestObject } from "../../types/call-member.ts";
import type { GuestObject } from "../../types/members.ts";
import type { StepKeyword } from "../worlds/world.ts";
import type { Step } from "./feature-file.ts";

export interface Definition {
  keyword: StepKeyword;
  pattern: string;
  /** Undefined when the pattern is no regular expression, and so matches only as plain text. */
  regex?: RegExp;
  run: GuestObject;
  /** The step file that was loading when it was defined. */
  script: string;
  location(): SourceLocation | undefined;
}

export interface DefinitionMatch {
  definition: Definition;
  groups: (string | undefined)[];
}

const bySession = new WeakMap<Session, StepDefinitions>();

/** The steps that an archive's test scripts define. */
export class StepDefinitions {
  readonly all: Definition[] = [];

  static of(session: Session): StepDefinitions {
    const definitions = bySession.get(session) ?? new StepDefinitions(session);
    bySession.set(session, definitions);
    return definitions;
  }

  private constructor({ archive, sandbox }: Session) {
    // Discovery credits a class to the script that is loading, so it goes before steps import any.
    void archive.rugs;
    for (const script of archive.scripts.keys().filter(isTestScript)) {
      archive.scripts.invoke(script);
      const defined = sandbox.global.get("__rugSteps");
      sandbox.global.set("__rugSteps", []);
      for (const entry of Array.isArray(defined) ? defined.filter(isGuestObject) : []) {
        const { keyword, pattern, flags, stack } = Object(entry.toData());
        this.all.push({
          keyword,
          pattern: String(pattern),
          regex: compile(String(pattern), flags),
          run: entry.get("run") as GuestObject,
          script,
          location: () => sandbox.locate(String(stack)),
        });
      }
    }
  }

  /** Of several that match: one from the world's own folder, then the most literal, then the last defined. */
  find({ role, text }: Step, folder: string): DefinitionMatch | undefined {
    const matches = this.all.flatMap((definition): DefinitionMatch[] => {
      if (role && definition.keyword !== role) return [];
      const groups = definition.regex?.exec(text)?.slice(1) ?? (definition.pattern === text ? [] : undefined);
      return groups ? [{ definition, groups }] : [];
    });
    const isForeign = ({ definition }: DefinitionMatch): number =>
      Number(!isUnder(folder, definition.script));
    const captured = ({ definition, groups }: DefinitionMatch): number =>
      definition.pattern === text ? -1 : groups.join("").length;
    return matches.reverse().sort((a, b) => isForeign(a) - isForeign(b) || captured(a) - captured(b))[0];
  }
}

/** Text is a Java pattern. Only a JavaScript `RegExp` has flags. */
function compile(pattern: string, flags: unknown): RegExp | undefined {
  if (typeof flags === "string") return new RegExp(`^(?:${pattern})$`, flags.replace(/[gy]/g, ""));
  try {
    return wholeJavaRegex(pattern);
  } catch (error) {
    if (error instanceof RugError) return undefined;
    throw error;
  }
}
