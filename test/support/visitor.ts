// Drives the emulated headset as a visitor would.
import { CUBE_METRES, TIP_REACH } from "../../src/scenes/workshop/bench-layout";
import { until } from "./command";

/** Someone in the emulated headset. They act through poses and buttons alone, and see what `glypt.inspect` shows. */
export class Visitor {
  side = "right";
  isBare = false;

  constructor(public page) {}

  sees() {
    return this.frames(0);
  }

  until(test) {
    let looks = 0;
    return until(async () => {
      const seen = await this.frames(looks++ === 0 ? 0 : 3);
      return seen && test(seen) && seen;
    }, String(test));
  }

  frames(count = 2) {
    return this.page.evaluate(async (count) => {
      while (count-- > 0) await nextFrame();
      return window.glypt?.inspect();
    }, count);
  }

  /** Lets frames pass by themselves during a wait for what is outside the headset, such as an autosave's arrival. */
  async meanwhile(wait) {
    await this.page.evaluate(() => (window.runsAlone = true));
    const outcome = await wait();
    await this.page.evaluate(() => (window.runsAlone = false));
    return outcome;
  }

  /** The GPU rests in all other frames. */
  async drawFrames(count = 2) {
    await this.page.evaluate(() => (window.draws = true));
    await this.frames(count);
    await this.page.evaluate(() => (window.draws = false));
  }

  async enterVr(button = "Enter VR") {
    await this.page.getByRole("button", { name: button }).and(this.page.locator(":enabled")).press("Enter");
    await this.until((seen) => seen.inVr);
    return this.frames();
  }

  look(from, at) {
    return this.page.evaluate(
      ([from, turn]) => {
        quest.position.set(...from);
        quest.quaternion.set(...turn);
      },
      [from, turnTowards(from, at)],
    );
  }

  /** Runs `act(device, ...args)` in the page, on this visitor's controller or bare hand. */
  withHand(act, ...args) {
    return this.page.evaluate(
      `(${act})(quest.${this.isBare ? "hands" : "controllers"}.${this.side}, ...${JSON.stringify(args)});
      nextFrame()`,
    );
  }

  async reach(from, at = [from[0], from[1], from[2] - 1]) {
    await this.withHand(
      (hand, from, turn) => {
        hand.position.set(...from);
        hand.quaternion.set(...turn);
      },
      from,
      turnTowards(from, at),
    );
  }

  async button(name, value) {
    if (this.isBare) await this.withHand((hand, value) => hand.updatePinchValue(value), value);
    else await this.withHand((hand, name, value) => hand.updateButtonValue(name, value), name, value);
  }

  async click(name = "trigger") {
    await this.button(name, 1);
    await this.button(name, 0);
  }

  async stick(x, y) {
    await this.withHand((hand, x, y) => hand.updateAxes("thumbstick", x, y), x, y);
  }

  /** The strength of the controller's last vibration. */
  lastPulse() {
    return this.page.evaluate((side) => {
      const { gamepad } = quest.controllers[side][IWER.P_TRACKED_INPUT].inputSource;
      return gamepad.hapticActuators[0][IWER.P_GAMEPAD].lastPulse?.value;
    }, this.side);
  }

  /** Points at a panel's button and pulls the trigger. */
  async press(label) {
    const { buttons, stand } = await this.until((seen) => seen.buttons.some((button) => button.label === label));
    await this.reach(
      [stand[0] + 0.35, stand[1] + 0.35, stand[2] + 0.55],
      buttons.find((button) => button.label === label).at,
    );
    await this.click();
  }

  async take(name) {
    await this.reach(
      (await this.until((seen) => seen.phase !== "choosing")).tools.find((tool) => tool.name === name).home,
    );
    await this.click();
    await this.until((seen) => seen.tools.find((tool) => tool.name === name).isHeld);
  }

  /** Points at a pot of paint, or at the butterfly that is called "mirror", and pulls the trigger. */
  async use(name) {
    const { fixtures, stand } = await this.until((seen) => seen.fixtures.some((fixture) => fixture.name === name));
    const { at } = fixtures.find((fixture) => fixture.name === name);
    await this.reach([at[0], stand[1] + 0.35, stand[2] + 0.55], at);
    await this.click();
  }

  /** Holds the tool level, with its tip asked to be at a point of the unturned cube. */
  async moveTip(point) {
    await this.reach(handForTip(await this.sees(), point));
  }

  /** Pulls the trigger at the first point, and waits at each of the others until the tip has got there. */
  async stroke(first, ...rest) {
    await this.moveTip(first);
    await this.button("trigger", 1);
    for (const point of rest) {
      await this.moveTip(point);
      await this.until(({ tools, stand }) => {
        const { tip } = tools.find((tool) => tool.isHeld);
        return point.every(
          (wanted, axis) => Math.abs(2 * (tip[axis] - stand[axis]) + (axis === 1 ? 0 : 0.5) - wanted) < 0.02,
        );
      });
    }
    await this.button("trigger", 0);
  }

  /** Fidgets, as a person does, while time passes quickly. */
  async waitAbout(test) {
    await this.page.evaluate(() => (window.frameMs = 950));
    const seen = await until(
      async () => {
        await this.page.evaluate(() => (quest.position.x = quest.position.x > 0 ? 0 : 0.02));
        const seen = await this.frames(1);
        return test(seen) && seen;
      },
      String(test),
      120_000,
    );
    await this.page.evaluate(() => (window.frameMs = 100));
    return seen;
  }

  async clockRuns() {
    const { secondsLeft } = await this.frames(3);
    return (await this.frames(5)).secondsLeft < secondsLeft;
  }

  /** A visit's start, up to a first dent in the stone. */
  async startCarving(mode = "Carve freely") {
    await this.press(mode);
    await this.take("ball-large");
    await this.stroke([0.5, 0.5, 1.05], [0.5, 0.5, 0.8]);
    return this.until((seen) => seen.phase === "sculpting");
  }

  async finish() {
    await this.press("Finish");
    await this.press("Yes");
    return this.readBadge();
  }

  /** The words under the badge's four pictures. */
  async readBadge() {
    await this.until((seen) => seen.phase === "badge");
    return (await this.page.locator("#main .tile").allTextContents()).join("-");
  }
}

/** Where a level hand must be, given what it `sees`, for its tool's tip to be at a point of the unturned cube. */
export function handForTip({ stand, tools }, [x, y, z]) {
  const reach = tools.find((tool) => tool.isHeld)?.reach ?? TIP_REACH;
  const fromStand = [CUBE_METRES * (x - 0.5), CUBE_METRES * y, CUBE_METRES * (z - 0.5) + reach];
  return fromStand.map((metres, axis) => stand[axis] + metres);
}

function turnTowards(from, at) {
  const [x, y, z] = at.map((value, axis) => value - from[axis]);
  const yaw = Math.atan2(-x, -z) / 2;
  const pitch = Math.atan2(y, Math.hypot(x, z)) / 2;
  return [
    Math.cos(yaw) * Math.sin(pitch),
    Math.sin(yaw) * Math.cos(pitch),
    -Math.sin(yaw) * Math.sin(pitch),
    Math.cos(yaw) * Math.cos(pitch),
  ];
}
