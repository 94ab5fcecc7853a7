# The Slack app's manifest. Replace rug.example.com with the host of RUG_PUBLIC_URL: see docs/slack.md.
display_information:
  name: Rug
  description: Runs small, tested programs on your repositories, and opens pull requests
  background_color: "#a8402a"
features:
  bot_user:
    display_name: rug
  app_home:
    messages_tab_enabled: true
    messages_tab_read_only_enabled: true
  slash_commands:
    - command: /rug
      url: https://rug.example.com/slack/events
      description: Run a Rug on this channel's repository
      usage_hint: help | link OWNER/REPO | edit NAME key=value
      should_escape: true
oauth_config:
  scopes:
    bot:
      - commands
      - app_mentions:read
      - chat:write
      - reactions:write
      # Direct messages.
      - im:write
      # The names of channels and users.
      - channels:read
      - groups:read
      - users:read
      # After a failure, to see whether the message arrived before sending it again.
      - channels:history
      - groups:history
      - im:history
settings:
  event_subscriptions:
    request_url: https://rug.example.com/slack/events
    bot_events: [app_mention, channel_rename, group_rename]
  interactivity:
    is_enabled: true
    request_url: https://rug.example.com/slack/events
  socket_mode_enabled: false
  token_rotation_enabled: false
