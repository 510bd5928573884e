import { mkdirSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { until } from "./command";

const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--mute-audio",
];

export function launchBrowser(...flags) {
  if (!process.env.GLYPT_CHROMIUM) throw new Error("Run this through npm test, or set GLYPT_CHROMIUM to a Chromium.");
  return chromium.launch({ executablePath: process.env.GLYPT_CHROMIUM, args: [...FLAGS, ...flags] });
}

/** A page that notes every error that it logs and every request that leaves its server. */
export async function openPage(context, url) {
  const page = await context.newPage();
  page.faults = [];
  page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
  page.on("pageerror", (error) => page.faults.push(error.stack));
  page.on("request", (request) => {
    const address = new URL(request.url());
    if (address.protocol !== "data:" && address.origin !== new URL(url).origin)
      page.faults.push(`Request to ${address}`);
  });
  await page.goto(url);
  return page;
}

/** Makes every page of a context an emulated Quest 2, whose wall clock a test can put forward. */
export function emulateQuest(context, stereoEnabled = true) {
  return context.addInitScript(`${readFileSync("node_modules/iwer/build/iwer.js", "utf8")};
    window.quest = new IWER.XRDevice(IWER.metaQuest2, { stereoEnabled: ${stereoEnabled} });
    quest.installRuntime({ forceInstall: true });
    window.skippedMs = 0;
    Date.now = ((now) => () => now() + skippedMs)(Date.now);`);
}

export async function screenshot(page, name) {
  mkdirSync("test-output", { recursive: true });
  return page.screenshot({ path: `test-output/${name}.png` });
}

/** Someone in the emulated headset. They act through poses and buttons alone, and see what `glypt.inspect` shows. */
export class Visitor {
  side = "right";
  isBare = false;

  constructor(public page) {}

  sees() {
    return this.page.evaluate(() => window.glypt?.inspect());
  }

  until(test) {
    return until(async () => {
      const seen = await this.sees();
      return seen && test(seen) && seen;
    }, String(test));
  }

  async frames(count = 2) {
    const { frames } = await this.until(() => true);
    return this.until((seen) => seen.frames > frames + count);
  }

  async enterVr(button = "Enter VR") {
    await this.page.getByRole("button", { name: button }).click();
    await this.until((seen) => seen.inVr);
    return this.frames();
  }

  look(from, at) {
    return this.page.evaluate(
      ([from, turn]) => void (quest.position.set(...from), quest.quaternion.set(...turn)),
      [from, turnTowards(from, at)],
    );
  }

  /** Runs `act(device, ...args)` in the page, on this visitor's controller or bare hand. */
  withHand(act, ...args) {
    return this.page.evaluate(
      `(${act})(quest.${this.isBare ? "hands" : "controllers"}.${this.side}, ...${JSON.stringify(args)})`,
    );
  }

  async reach(from, at = [from[0], from[1], from[2] - 1]) {
    await this.withHand(
      (hand, from, turn) => void (hand.position.set(...from), hand.quaternion.set(...turn)),
      from,
      turnTowards(from, at),
    );
    await this.frames(1);
  }

  async button(name, value) {
    if (this.isBare) await this.withHand((hand, value) => hand.updatePinchValue(value), value);
    else await this.withHand((hand, name, value) => hand.updateButtonValue(name, value), name, value);
    await this.frames(1);
  }

  async click(name = "trigger") {
    await this.button(name, 1);
    await this.button(name, 0);
  }

  async stick(x, y) {
    await this.withHand((hand, x, y) => hand.updateAxes("thumbstick", x, y), x, y);
    await this.frames(1);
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

  /** Holds the tool level, with its tip asked to be at a point of the unturned cube. */
  async moveTip([x, y, z]) {
    const { stand } = await this.sees();
    await this.reach([stand[0] + 0.5 * (x - 0.5), stand[1] + 0.5 * y, stand[2] + 0.5 * (z - 0.5) + 0.15]);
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

  /** The words under the badge's four pictures. */
  async readBadge() {
    await this.until((seen) => seen.phase === "badge");
    return (await this.page.locator("#main .tile").allTextContents()).join("-");
  }
}

function turnTowards(from, at) {
  const [x, y, z] = at.map((value, axis) => value - from[axis]);
  const [yaw, pitch] = [Math.atan2(-x, -z) / 2, Math.atan2(y, Math.hypot(x, z)) / 2];
  return [
    Math.cos(yaw) * Math.sin(pitch),
    Math.sin(yaw) * Math.cos(pitch),
    -Math.sin(yaw) * Math.sin(pitch),
    Math.cos(yaw) * Math.cos(pitch),
  ];
}
