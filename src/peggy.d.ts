declare module "*.peggy" {
  export function parse(text: string, options?: Record<string, unknown>): unknown;
}
