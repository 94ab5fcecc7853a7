import { lazyModule } from "../../lazy-module.ts";

export const yaml = lazyModule<typeof import("yaml")>("yaml");
