import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Loads a package on first use. Calls from a Rug are synchronous, so `import()` cannot serve. */
export function lazyModule<Module>(name: string): () => Module {
  let loaded: Module | undefined;
  return () => {
    loaded ??= require(name) as Module;
    return loaded;
  };
}
