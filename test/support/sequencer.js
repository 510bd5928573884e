const Sequencer = require("@jest/test-sequencer").default;

/** The slowest files go first, so that no core is left idle at the end. */
const SLOWEST = [
  "all-day",
  "studio",
  "interruptions",
  "kiosk.browser",
  ".browser.",
  "nothing-lost",
  "commands",
  "server",
];
const rank = ({ path }) => [...SLOWEST, ""].findIndex((name) => path.includes(name));

module.exports = class extends Sequencer {
  sort(tests) {
    return tests.toSorted((a, b) => rank(a) - rank(b));
  }
};
