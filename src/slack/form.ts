// The modal that asks for a command's parameters. What it is about is kept in a ticket, which Slack hands back.
import type { types, ViewOutput } from "@slack/bolt";
import type { Services } from "../app/services.ts";
import { quoteValue } from "../automation/command-line.ts";
import { clip, code, joined, md } from "../delivery/markdown.ts";
import { asSentence } from "../delivery/pull-request-text.ts";
import type { ParameterInfo } from "../engine/archive/archive.ts";
import { acceptedValues } from "../engine/operations/parameters.ts";
import type { Job } from "../store/job-queue.ts";
import { AT_ONCE, callSlack } from "./api.ts";
import type { TypedCommand } from "./jobs/command.ts";
import { send } from "./jobs/send.ts";
import { button, plain, reportContent } from "./text/post.ts";
import type { Questions } from "./unanswered.ts";

/** Names the button, the modal and the ticket. */
export const FORM = "rug-form";

interface Form {
  /** Of the job that asked. */
  key: string;
  command: TypedCommand;
  questions: Questions;
}

const LIFETIME = 24 * 3_600_000;
/** Slack's limits. */
const MOST_FIELDS = 99;
const LONGEST_VALUE = 3_000;

/** Opens the modal if there is still time, and otherwise offers a button, whose click gives 3 seconds more. */
export async function askFor(
  services: Services,
  job: Job<TypedCommand>,
  questions: Questions,
): Promise<void> {
  const { key, payload: command } = job;
  const { trigger, asker } = command;
  const form: Form = { key, command, questions };
  const ticket = await services.store.tickets.issue(FORM, form, LIFETIME);
  const isInTime = trigger && services.clock.now() - trigger.givenAt < AT_ONCE;
  if (isInTime && (await show(services, trigger.id, modal(questions, ticket)))) return;
  const needed = questions.parameters.filter(({ required }) => required).map(({ name }) => code(`${name}=…`));
  const { blocks = [], ...rest } = reportContent(
    md`${code(questions.name)} needs more. Use the form, or ask again with ${joined(needed)}.`,
  );
  const offer = { type: "actions", elements: [button("Fill in", FORM, ticket)] };
  const to = { user: asker.user, channel: asker.channel, threadTs: asker.threadTs };
  await send(services, `${key}/form`, { to, content: { ...rest, blocks: [...blocks, offer] } });
}

export async function openForm(
  services: Services,
  ticket: string,
  user: string,
  trigger: string,
): Promise<void> {
  const form = await formFor(services, ticket, user);
  await show(services, trigger, form ? modal(form.questions, ticket) : EXPIRED);
}

/** The command with its answers, under a key that is the same however often the form is sent. */
export async function readForm(
  services: Services,
  { private_metadata: ticket, state, id }: ViewOutput,
  user: string,
): Promise<{ key: string; command: TypedCommand } | undefined> {
  const form = await formFor(services, ticket, user);
  if (!form) return undefined;
  const pairs = form.questions.parameters.flatMap(({ name }, index) => {
    const value = state.values[`field-${index}`]?.value?.value;
    return value ? `${name}=${quoteValue(value)}` : [];
  });
  const line = [form.command.line, ...pairs].join(" ");
  return { key: `${form.key}/${id}`, command: { ...form.command, line, trigger: undefined } };
}

export const EXPIRED: types.ModalView = {
  type: "modal",
  title: plain("Rug"),
  blocks: [{ type: "section", text: plain("This form has expired. Give the command again.") }],
};

async function formFor({ store }: Services, ticket: string, user: string): Promise<Form | undefined> {
  const form = await store.tickets.find<Form>(FORM, ticket);
  return form?.command.asker.user === user ? form : undefined;
}

async function show(services: Services, trigger_id: string, view: types.ModalView): Promise<boolean> {
  try {
    await callSlack(services, "views.open", { trigger_id, view }, AT_ONCE);
    return true;
  } catch (err) {
    services.log.warn({ err }, "A modal did not open");
    return false;
  }
}

function modal({ name, description, parameters }: Questions, ticket: string): types.ModalView {
  const lead = { type: "section" as const, text: plain(clip(asSentence(description || name), 3_000)) };
  return {
    type: "modal",
    callback_id: FORM,
    private_metadata: ticket,
    title: plain(clip(name, 24)),
    submit: plain("Run"),
    close: plain("Cancel"),
    blocks: [lead, ...parameters.slice(0, MOST_FIELDS).map(field)],
  };
}

function field(parameter: ParameterInfo, index: number): types.InputBlock {
  const { name, displayName, description, required, pattern, minLength, maxLength } = parameter;
  const isFree = pattern === "@any";
  const hints = [description, !isFree && `It must be ${acceptedValues(parameter)}`];
  const hint = hints.flatMap((text) => (text ? asSentence(text) : [])).join(" ");
  return {
    type: "input",
    block_id: `field-${index}`,
    label: plain(clip(displayName || name, 2_000)),
    hint: hint ? plain(clip(hint, 2_000)) : undefined,
    optional: !required,
    element: {
      type: "plain_text_input",
      action_id: "value",
      multiline: isFree,
      // Not an initial value, so that a default is not taken for something that was typed.
      placeholder: parameter.default ? plain(clip(parameter.default, 150)) : undefined,
      min_length: minLength ? Math.min(minLength, LONGEST_VALUE) : undefined,
      max_length: maxLength ? Math.min(maxLength, LONGEST_VALUE) : undefined,
    },
  };
}
