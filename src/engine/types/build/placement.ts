export interface Kin {
  groupId: string;
  /** Maven's scope or Gradle's configuration, never empty. */
  scope: string;
}

/** The dependency that a new one follows: the last of its kin, with tests after the rest. Undefined puts it first. */
export function predecessorOf<Dependency extends Kin>(
  added: Kin,
  existing: readonly Dependency[],
): Dependency | undefined {
  const isTest = ({ scope }: Kin): boolean => /^test|Test/.test(scope);
  const candidates = isTest(added) ? existing : existing.filter((dependency) => !isTest(dependency));
  const alike = candidates.filter(({ scope }) => scope === added.scope);
  return alike.findLast(({ groupId }) => groupId === added.groupId) ?? alike.at(-1) ?? candidates.at(-1);
}
