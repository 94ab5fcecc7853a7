import { z } from "zod";

// A handler's JSON can hold anything, so a field of the wrong type counts as absent.
const text = z.union([z.string(), z.number().transform(String)]).catch("");
const listOf = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z
    .array(z.unknown())
    .catch([])
    .transform((items) => items.flatMap((value) => item.safeParse(value).data ?? []));

const option = z.object({ text, value: text });
const control = z.object({
  type: text,
  name: text,
  text,
  value: text,
  url: text,
  options: listOf(option),
  option_groups: listOf(z.object({ options: listOf(option) })),
});
const attachment = z.object({
  pretext: text,
  author_name: text,
  author_link: text,
  title: text,
  title_link: text,
  text,
  fallback: text,
  image_url: text,
  footer: text,
  fields: listOf(z.object({ title: text, value: text })),
  actions: listOf(control),
});
const message = z.object({ text, attachments: listOf(attachment) });

export type Attachment = z.output<typeof attachment>;
export type Control = z.output<typeof control>;

/** The parts of a Slack message that mean something outside Slack. */
export function readSlackJson(json: string): z.output<typeof message> {
  return message.parse(JSON.parse(json));
}
