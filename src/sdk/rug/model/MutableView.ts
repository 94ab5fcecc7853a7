export interface MutableView {
  value(): string;
}
