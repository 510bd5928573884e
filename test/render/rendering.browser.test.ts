import { emulateQuest, openRig, useBrowser } from "../support/browser";
import { Visitor } from "../support/visitor";
import { TestVenue } from "../support/venue";

const shared = useBrowser();

const VIEWS = [
  { name: "a sphere", seed: 0, turn: 0, head: [0.5, 0.6, 1.15] },
  { name: "a carved stone, turned", seed: 1, turn: 2.2, head: [0.7, 0.9, 1.15] },
  { name: "the head inside the cube", seed: 2, turn: 0.4, head: [0.3, 0.85, 0.93] },
];

// Classic's normals come from six neighbours; drawn at random, they would be 90° off.
test.each([
  ["smooth", 0.01, [2, 4, 4]],
  ["classic", 0.025, [25, 32, 32]],
])(
  "%s pixels agree with a plain ray caster in both eyes, and in depth with a tool",
  async (look, wrongShare, degrees) => {
    const context = await shared.browser.newContext({ viewport: { width: 200, height: 100 } });
    await emulateQuest(context);
    const page = await openRig(context, (await new TestVenue().start()).address, "test/support/rigs/stone-rig.ts");
    // The rig waits for frames of its own.
    await page.evaluate("window.runsAlone = true; rig.enter()");
    for (const [i, { name, head, ...view }] of VIEWS.entries()) {
      await new Visitor(page).look(head, [0.5, 0.5, 0.5]);
      const eyes = await page.evaluate((options) => window.rig.compare(options), { look, ...view });
      expect(eyes).toHaveLength(2);
      for (const eye of eyes) {
        expect(Math.min(eye.stone / 1000, eye.tool / 50, eye.air / 1000)).toBeGreaterThan(1);
        expect(eye.wrong / eye.stone).toBeLessThan(wrongShare);
        expect(eye.degrees).toBeLessThan(degrees[i]);
      }
    }
    expect(page.faults).toEqual([]);
  },
);
