import type { Choice, Outgoing } from "./destination.ts";
import { type Control, readSlackJson } from "./slack-json.ts";

const MOST_CHOICES = 200;

/** What a reader can click. An action takes its label, or its options, from the Slack control that names it. */
export function choicesOf({ actions, contentType, text }: Outgoing): Choice[] {
  const attachments = contentType === "slack" ? readSlackJson(text).attachments : [];
  const controls = attachments.flatMap(({ actions }, attachment) =>
    actions.map((control) => ({ ...control, attachment })),
  );
  return actions
    .flatMap((action) => {
      const { id } = action;
      const control = controls.find(({ name, value }) => id && (value === id || name === `rug::${id}`));
      return control ? choicesAt(control, { ...action, attachment: control.attachment }) : action;
    })
    .slice(0, MOST_CHOICES);
}

function choicesAt(control: Control, action: Choice): Choice[] {
  const { instruction, parameterName } = action;
  const label = control.text || action.label;
  const options = [control, ...control.option_groups].flatMap((group) => group.options);
  if (!parameterName || options.length === 0) return [{ ...action, label }];
  return options.map(({ text, value }) => ({
    ...action,
    label: `${label}: ${text || value}`,
    instruction: { ...instruction, parameters: { ...instruction.parameters, [parameterName]: value } },
  }));
}
