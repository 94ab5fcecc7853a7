export type { YamlFile as Yml } from "./YamlFile";
