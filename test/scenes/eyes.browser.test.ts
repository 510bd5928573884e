// What a visitor's two eyes see. The tests follow each other on one headset.
import { decode } from "fast-png";
import { pairedHeadset, useBrowser } from "../support/browser";
import { TestVenue } from "../support/venue";

const shared = useBrowser({ keepsPages: true });
let visitor;

beforeAll(async () => {
  visitor = await pairedHeadset(shared.browser, await TestVenue.open());
  await visitor.enterVr();
});

async function atTheBench() {
  await visitor.look([0, 1.6, 0], [0, 1.6, -1]);
  if ((await visitor.sees()).phase === "choosing") {
    // The bench and its panel follow a head that has gone close to them, and now come back.
    await visitor.until(({ stand }) => Math.hypot(stand[0], stand[2] + 0.64) < 0.01);
    await visitor.press("Carve freely");
  }
  return visitor.until(({ phase }) => phase === "ready");
}

test("the opening panel is painted for both eyes", async () => {
  const { buttons } = await visitor.frames();
  const { at } = buttons.find(({ label }) => label === "Carve freely");
  await visitor.look([at[0], at[1], at[2] + 0.3], at);
  await visitor.drawFrames(3);
  for (const x of [44, 172]) {
    const { data, channels } = decode(await visitor.page.screenshot({ clip: { x, y: 52, width: 40, height: 40 } }));
    const reds = data.filter((_, i) => i % channels === 0);
    expect(reds.filter((red) => red > 200).length).toBeGreaterThan(600);
    expect(reds.filter((red) => red < 160).length).toBeGreaterThan(20);
  }
});

test("the clock rises until the stone no longer hides it from a child", async () => {
  const { stand, clock } = await atTheBench();
  const eye = [stand[0], stand[1] + 0.3, stand[2] + 0.5];
  await visitor.look(eye, stand);
  // How high the line of sight is where it enters the stone's cube.
  const sightHeight = ([, y, z]) => eye[1] - stand[1] + ((y - eye[1]) * 0.25) / (eye[2] - z);
  expect(sightHeight(clock)).toBeLessThan(0.5);
  expect(sightHeight((await visitor.frames(20)).clock)).toBeGreaterThan(0.5);
});

test("the right eye sees just what the left would see from its place", async () => {
  await atTheBench();
  await visitor.take("ball-medium");
  await visitor.reach([0.1, 1.45, -0.3]);
  const [left, right, leftFromThere] = await visitor.page.evaluate(async () => {
    const gl = document.querySelector("canvas").getContext("webgl2");
    const width = gl.drawingBufferWidth / 2;
    const height = gl.drawingBufferHeight;
    const eyesAt = async (x) => {
      quest.position.set(x, 1.5, 0);
      for (let frame = 0; frame < 3; frame++) await nextFrame();
      return [0, width].map((from) => {
        const pixels = new Uint8Array(4 * width * height);
        gl.readPixels(from, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        return pixels;
      });
    };
    window.draws = true;
    window.frameMs = 0;
    quest.quaternion.set(0, 0, 0, 1);
    const pictures = [...(await eyesAt(0)), (await eyesAt(quest.ipd))[0]];
    window.draws = false;
    return pictures;
  });
  const unlikeRight = (pixels) => pixels.filter((value, at) => Math.abs(value - right[at]) > 8).length;
  expect(unlikeRight(left)).toBeGreaterThan(5000);
  expect(unlikeRight(leftFromThere)).toBeLessThan(50);
});
