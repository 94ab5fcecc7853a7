/** A `Clock` that moves only when it is told to. */
export function manualClock(start = Date.now()) {
  let now = start;
  const timers = new Set();
  return {
    now: () => now,
    after(delay, callback) {
      const timer = { due: now + delay, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    advance(milliseconds) {
      now += milliseconds;
      for (const timer of [...timers].filter(({ due }) => due <= now)) {
        timers.delete(timer);
        timer.callback();
      }
    },
    /** How long until the next timer; undefined when none is set. */
    nextWait: () => (timers.size > 0 ? Math.min(...[...timers].map(({ due }) => due - now)) : undefined),
  };
}
