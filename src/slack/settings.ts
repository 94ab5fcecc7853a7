import { RugError } from "../engine/errors.ts";

export interface SlackSettings {
  botToken: string;
  signingSecret: string;
  /** With a final slash. */
  apiUrl: string;
}

/** Undefined when Slack is off. */
export function readSlackSettings(
  environment: Record<string, string | undefined>,
): SlackSettings | undefined {
  const botToken = environment.SLACK_BOT_TOKEN?.trim();
  const signingSecret = environment.SLACK_SIGNING_SECRET?.trim();
  if (!(botToken || signingSecret)) return undefined;
  if (!(botToken && signingSecret)) {
    throw new RugError("Set both SLACK_BOT_TOKEN and SLACK_SIGNING_SECRET, or neither.");
  }
  const apiUrl = environment.SLACK_API_URL?.trim() || "https://slack.com/api/";
  if (!(/^https?:\/\//.test(apiUrl) && URL.canParse(apiUrl))) {
    throw new RugError(`SLACK_API_URL is "${apiUrl}". Set it to a URL such as https://slack.com/api/.`);
  }
  return { botToken, signingSecret, apiUrl: apiUrl.replace(/\/*$/, "/") };
}
