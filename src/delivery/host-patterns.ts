// Lists of hosts, as settings, configs and secrets write them.

export const HOST_PATTERN_ADVICE = "a host such as api.example.com, *.example.com or example.com:8443";

const PATTERN = /^(\*\.)?(\[[\da-f:.]+\]|[^\s/\\:@?#*%[\]]+)(?::(\d{1,5}))?$/i;

interface HostPattern {
  hostname: string;
  isWildcard: boolean;
  /** Without one, any port. */
  port?: number;
}

function parse(text: string): HostPattern | undefined {
  const [, wildcard, host, port] = PATTERN.exec(text) ?? [];
  if (!(host && URL.canParse(`http://${host}:${port ?? 80}`))) return undefined;
  const hostname = hostnameOf(new URL(`http://${host}`));
  return { hostname, isWildcard: wildcard !== undefined, port: port ? Number(port) : undefined };
}

function hostnameOf(url: URL): string {
  return url.hostname.replace(/\.$/, "");
}

export function isHostPattern(text: string): boolean {
  return parse(text) !== undefined;
}

export function isAmongHosts(url: URL, patterns: readonly string[]): boolean {
  const hostname = hostnameOf(url);
  const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
  return patterns.map(parse).some((pattern) => {
    if (!pattern || (pattern.port ?? port) !== port) return false;
    return pattern.isWildcard ? hostname.endsWith(`.${pattern.hostname}`) : hostname === pattern.hostname;
  });
}
