// `npm run soak [-- --store sqlite|postgres --seed N --deliveries N --kills N]`. See docs/deploying.md.
import { Command, InvalidArgumentError, Option } from "commander";
import { soak } from "./soak.ts";

const STORES = ["sqlite", "postgres"];

const atLeast = (least) => (text) => {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
};

const { store: chosen, ...options } = new Command("npm run soak --")
  .addOption(new Option("--store <store>", "only this one").choices(STORES))
  .option("--seed <number>", "decides the requests, faults and kills", atLeast(0), 1)
  .option("--deliveries <number>", "not counting those sent again", atLeast(100), 1000)
  .option("--kills <number>", "of one process each", atLeast(0), 20)
  .parse()
  .opts();

for (const store of chosen ? [chosen] : STORES) {
  console.log(`\n${store}, seed ${options.seed}`);
  const start = Date.now();
  const seconds = () => Math.round((Date.now() - start) / 1000);
  const { figures, memory, misses, directory } = await soak({
    ...options,
    store,
    workers: 3,
    faultRate: 0.05,
    takeoverSeconds: 10,
    measuresMemory: true,
    onProgress: (sent) => sent % 100 === 0 && console.log(`${sent} deliveries after ${seconds()} s`),
  });
  console.table({ ...figures, seconds: seconds() });
  console.log([...memory, ...misses.map((miss) => `MISS ${miss}`)].join("\n"));
  console.log(misses.length > 0 ? `Failed. The logs are in ${directory}.` : "Nothing was lost or doubled.");
  if (misses.length > 0) process.exitCode = 1;
}
