import { lazyModule } from "../../engine/lazy-module.ts";

export const isomorphicGit = lazyModule<typeof import("isomorphic-git")>("isomorphic-git");
