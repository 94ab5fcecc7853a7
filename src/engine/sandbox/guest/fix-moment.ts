/** Makes the clock and `Math.random` depend on `moment` alone, so that a run can be repeated exactly. */
export function fixMoment(moment: number): void {
  // Each reading takes a millisecond, or a loop that waits for a time would never end.
  let time = moment;
  const now = (): number => time++;
  Date.now = now;
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length ? args : [now()], newTarget),
    apply: (Target) => new Target(now()).toString(),
  });

  // A 64-bit linear congruential generator with Knuth's constants, whose high bits are the good ones.
  let state = BigInt(moment);
  Math.random = (): number => {
    // QuickJS's `BigInt.asUintN` can return a negative number.
    state = (state * 6364136223846793005n + 1442695040888963407n) % 2n ** 64n;
    return Number(state >> 11n) / 2 ** 53;
  };
}
