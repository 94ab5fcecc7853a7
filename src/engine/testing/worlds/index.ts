import type { Session } from "../../operations/session.ts";
import { CommandWorld } from "./command-world.ts";
import { EventWorld } from "./event-world.ts";
import { ProjectWorld } from "./project-world.ts";
import type { World } from "./world.ts";

export interface WorldKind {
  /** Features under this folder run in this kind of world. */
  folder: string;
  /** What its step functions call the world's `stepArguments`, for snippets. */
  parameterNames: string[];
  create(session: Session): World;
}

export const WORLD_KINDS: WorldKind[] = [
  {
    folder: ".atomist/tests/project",
    parameterNames: ["project", "world"],
    create: (session) => new ProjectWorld(session),
  },
  {
    folder: ".atomist/tests/handlers/command",
    parameterNames: ["world"],
    create: (session) => new CommandWorld(session),
  },
  {
    folder: ".atomist/tests/handlers/event",
    parameterNames: ["world"],
    create: (session) => new EventWorld(session),
  },
];
