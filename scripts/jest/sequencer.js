import Sequencer from "@jest/test-sequencer";

const LONGEST = /(many|soak|browser)\.test\.ts$/;

/** In a fresh clone jest goes by file size, which would leave these running alone at the end. */
export default class extends Sequencer {
  async sort(tests) {
    const sorted = await super.sort(tests);
    return sorted.toSorted((a, b) => LONGEST.test(b.path) - LONGEST.test(a.path));
  }
}
