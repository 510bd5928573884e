// Paints in the studio as a visitor would, and looks at the picture and the drafts.
import { decode } from "fast-png";
import { readPainting } from "../../src/paint/io/painting-file";
import { storedDrafts } from "./browser";
import { until } from "./command";
import { rgbaAt } from "./paintings";
/** Where the canvas's centre is at first, for a head at 1.6 m. */
export const EASEL = [0, 1.34, -0.54];

export async function idle(visitor) {
  await visitor.frames(3);
  return (await visitor.until(({ studio }) => studio?.isWhole && !studio.isBusy)).studio;
}

/** Holds the brush's tip at a point, in metres from the easel. */
export const moveBrush = (visitor, [x, y, z]) => visitor.reach([EASEL[0] + x, EASEL[1] + y, EASEL[2] + z + 0.1]);

export async function sweep(visitor, first, ...rest) {
  await moveBrush(visitor, first);
  await visitor.frames();
  await visitor.button("trigger", 1);
  for (const point of rest) await moveBrush(visitor, point);
  await visitor.button("trigger", 0);
}

export async function draw(visitor, ...path) {
  await sweep(visitor, ...path);
  return idle(visitor);
}

/** Looks at a point, and counts the pixels in the middle of the left eye that are a panel's paper, and red paint. */
export async function countColours(visitor, from, at) {
  await visitor.look(from, at);
  return visitor.page.evaluate(async () => {
    const gl = document.querySelector("canvas").getContext("webgl2");
    const pixels = new Uint8Array(4 * 40 * 28);
    await nextFrame();
    window.draws = true;
    await nextFrame();
    window.draws = false;
    gl.readPixels(44, 58, 40, 28, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    const count = (test) => pixels.filter((red, at) => at % 4 === 0 && test(red, pixels[at + 1])).length;
    return { paper: count((red, green) => red > 220 && green > 220), red: count((red, green) => red > 2 * green) };
  });
}

/** The middle of both eyes, with the hands out of the way. */
export async function picture(visitor) {
  await visitor.reach([0.3, 0.8, 0.4]);
  await visitor.look([0, 1.34, -0.1], [0, 1.34, -1]);
  await idle(visitor);
  await visitor.page.evaluate(() => (window.draws = true));
  await visitor.frames(4);
  const eyes = [];
  for (const x of [44, 172])
    eyes.push(decode(await visitor.page.screenshot({ clip: { x, y: 58, width: 40, height: 28 } })));
  await visitor.page.evaluate(() => (window.draws = false));
  return eyes.map(({ data, channels }) =>
    Array.from({ length: data.length / channels }, (_, i) => [...data.subarray(channels * i, channels * i + 3)]),
  );
}

/** Counts the requests for the draft worker's script, and notes if the page itself stores a draft. */
export async function watchDraftWorker(page, answer) {
  const watched = { requests: 0 };
  await page.context().route(/draft-worker/, (route) => {
    watched.requests++;
    return answer(route);
  });
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      window.pageStoredDraft ||= this.name === "drafts";
      return put.apply(this, args);
    };
  });
  return watched;
}

export const isPainted = (bytes, x = 0) => rgbaAt(readPainting(Uint8Array.from(bytes)), x, 0, 0)[3] === 1;

/** Waits for a draft with paint at this x, and says whether the page had to store it. */
export async function awaitDraft(visitor, x) {
  await until(async () => {
    await visitor.frames(10);
    return (await storedDrafts(visitor.page)).some((bytes) => isPainted(bytes, x));
  });
  return visitor.page.evaluate(() => Boolean(window.pageStoredDraft));
}

/** Stands still until a hint has come and played once through. */
export async function watchHint(visitor, gesture) {
  await visitor.page.evaluate(async (gesture) => {
    window.frameMs = 200;
    while (window.glypt.inspect().hint !== gesture && performance.now() < 120_000) await nextFrame();
    for (const end = performance.now() + 3200; performance.now() < end;) await nextFrame();
    window.frameMs = 0;
  }, gesture);
  expect((await visitor.sees()).hint).toBe(gesture);
}
