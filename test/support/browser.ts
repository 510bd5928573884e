// Drives Chromium for tests and benchmarks: an emulated Quest 2, the booth, and bare pages for rendering rigs.
import { mkdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { until } from "./command";
import { closeVenues } from "./venue";
import { Visitor } from "./visitor";

/** This list takes the place of Playwright's own, so it repeats what the tests need of that. */
const UNWANTED_FEATURES = [
  ...["DestroyProfileOnBrowserClose", "PaintHolding", "ThirdPartyStoragePartitioning", "HttpsUpgrades"],
  ...[
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "AvoidCorsURLLoaderRestartOnRedirect",
    "HttpsFirstBalancedModeAutoEnable",
  ],
  ...[
    "LensOverlay",
    "MediaRouter",
    "OptimizationHints",
    "NetworkTimeServiceQuerying",
    "AimEnabled",
    "PreconnectToSearch",
  ],
  // Each new window would load these pages of the browser's own, which takes over a second of a core.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "PreloadTopChromeWebUI", "InitialWebUI"],
  "SpareRendererForSitePerProcess",
];
const FLAGS = [
  `--disable-features=${UNWANTED_FEATURES.join(",")}`,
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--mute-audio",
];

/** Tests leave out multisampling, which blurs what they compare and is slow in software. */
const UNSMOOTHED = "--webgl-antialiasing-mode=none";

/** For finding races: `late-answers.js` then delays what the pages wait for. */
const LONGEST_LAG_MS = Number(process.env.GLYPT_TEST_LAG_MS ?? 0);

export function launchBrowser(flags = [UNSMOOTHED]) {
  if (!process.env.GLYPT_CHROMIUM) throw new Error("Run this through npm test, or set GLYPT_CHROMIUM to a Chromium.");
  return chromium.launch({ executablePath: process.env.GLYPT_CHROMIUM, args: [...FLAGS, ...flags] });
}

/** A page that notes every error that it logs and every request that leaves its server. */
export async function openPage(context, url) {
  const page = await context.newPage();
  if (LONGEST_LAG_MS > 0) {
    const script = readFileSync("test/support/late-answers.js", "utf8");
    await page.addInitScript(`window.longestLagMs = ${LONGEST_LAG_MS}; ${script}`);
  }
  page.faults = [];
  page.setDefaultTimeout(60_000);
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

/** Gives every page of a context the `nextFrame` that a `Visitor` waits for. `paced-frames.js` explains `restMs`. */
function paceFrames(context, restMs = 100) {
  return context.addInitScript(`window.restMs = ${restMs}; ${readFileSync("test/support/paced-frames.js", "utf8")}`);
}

/**
 * Makes every page of a context an emulated Quest 2. Each frame takes `frameMs` by its clock however slowly it is
 * drawn, `skippedMs` puts its wall clock forward, and no timer waits longer than `longestWaitMs`.
 */
export async function emulateQuest(context, restMs?) {
  await paceFrames(context, restMs);
  await context.addInitScript(`${readFileSync("node_modules/iwer/build/iwer.min.js", "utf8")};
    window.quest = new IWER.XRDevice(IWER.metaQuest2, { stereoEnabled: true });
    quest.installRuntime({ forceInstall: true });
    ${readFileSync("test/support/quest-behaviours.js", "utf8")}
    // Nobody listens, and loading the tables of a human ear takes a third of a second.
    window.PannerNode = class extends PannerNode {
      constructor(audio, options) {
        super(audio, { ...options, panningModel: "equalpower" });
      }
    };
    window.skippedMs = 0;
    Date.now = ((now) => () => now() + skippedMs)(Date.now);
    window.longestWaitMs = Infinity;
    window.setTimeout = ((set) => (call, ms, ...rest) => set(call, Math.min(ms, longestWaitMs), ...rest))(setTimeout);
    window.frameMs = 100;
    {
      let now = 0;
      const tick = () => {
        now += frameMs;
        requestAnimationFrame(tick);
      };
      tick();
      performance.now = () => now;
    }`);
}

/**
 * A software GPU takes ten times as long as all else in a frame, so it rests while `window.draws` is false. With
 * `window.paintsPanels` false, it is not sent the panels' pictures either.
 *
 * The stone's cached light lasts from frame to frame, so it is wrong after a rest unless `window.keepsLight` is true.
 */
export function restGpu(context, draws = false) {
  return context.addInitScript((draws) => {
    window.draws = draws;
    const gl = WebGL2RenderingContext.prototype;
    const drawsLight = (context) => {
      const program = context.getParameter(gl.CURRENT_PROGRAM);
      return context.getUniformLocation(program, "changeMin");
    };
    // A texture without its coarser levels is black, so they are made before the next real draw.
    const lackMipmaps = new Set<WebGLTexture>();
    const { generateMipmap } = gl;
    gl.generateMipmap = function (target) {
      if (window.draws || target !== this.TEXTURE_2D) generateMipmap.call(this, target);
      else lackMipmaps.add(this.getParameter(this.TEXTURE_BINDING_2D));
    };
    const makeMipmaps = (context) => {
      const bound = context.getParameter(gl.TEXTURE_BINDING_2D);
      for (const texture of [...lackMipmaps].filter((texture) => context.isTexture(texture))) {
        context.bindTexture(gl.TEXTURE_2D, texture);
        context.generateMipmap(gl.TEXTURE_2D);
      }
      context.bindTexture(gl.TEXTURE_2D, bound);
      lackMipmaps.clear();
    };
    for (const name of ["drawElements", "drawElementsInstanced", "drawArrays", "clear"]) {
      const call = gl[name];
      gl[name] = function (...args) {
        const isKept = window.keepsLight && name === "drawElementsInstanced" && drawsLight(this);
        if (window.draws && lackMipmaps.size > 0) makeMipmaps(this);
        if (window.draws || isKept) call.apply(this, args);
      };
    }
    const { texImage2D } = gl;
    gl.texImage2D = function (...args) {
      if (window.paintsPanels !== false || !args.at(-1)?.getContext) texImage2D.apply(this, args);
    };
  }, draws);
}

/** From now on the page's workers get no message until `release()` is called there, as if they were very slow. */
export function stallWorkers(page) {
  return page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (...args) {
      held.push(() => postMessage.apply(this, args));
    };
    window.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
}

/** The server answers the next such request at once, but the page gets that only on `deliver()`, which exists from then on. */
export async function holdBackAnswer(context, method, path) {
  const held = { deliver: undefined };
  let isTaken = false;
  await context.route(`**${path}`, async (route) => {
    if (isTaken || route.request().method() !== method) return route.continue();
    isTaken = true;
    const response = await route.fetch();
    held.deliver = () => route.fulfill({ response });
  });
  return held;
}

/** The bytes of each draft in the headset's store. */
export function storedDrafts(page) {
  return page.evaluate(async () => {
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const [{ name }] = await indexedDB.databases();
    const db = await resultOf(indexedDB.open(name));
    const drafts = await resultOf(db.transaction("drafts").objectStore("drafts").getAll());
    db.close();
    return drafts.map(({ bytes }) => [...bytes]);
  });
}

export async function screenshot(page, name) {
  mkdirSync("test-output", { recursive: true });
  return page.screenshot({ path: `test-output/${name}.png` });
}

export async function downloadBy(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Software rendering costs by the pixel. */
export const SMALL = { width: 256, height: 144 };

/** A headset's page that staff have paired, with its badges borrowed. */
export async function pairedHeadset(browser, venue, options = {}) {
  const { viewport = SMALL, isQuest = true, quotaSize = 0, countsGl = false, restMs } = options;
  // A service worker would fetch the whole exhibit for every test, and hide requests from `page.route`.
  const context = await browser.newContext({ viewport, serviceWorkers: "block" });
  if (countsGl) await context.addInitScript({ path: "test/support/gl-ledger.js" });
  if (quotaSize) {
    // Before the first write: Chromium goes on believing in the room that it saw then for half a minute.
    const session = await context.newCDPSession(await context.newPage());
    await session.send("Storage.overrideQuotaForOrigin", { origin: venue.address, quotaSize });
  }
  if (isQuest) await emulateQuest(context, restMs);
  // A mouse moves without waiting for frames, and this page keeps the real time.
  else await paceFrames(context, 0);
  await restGpu(context);
  const page = await openPage(context, venue.address);
  const code = /\d{4}/.exec(await page.getByText(/: \d{4}$/).textContent())[0];
  await venue.staff("POST", "/api/stations", { code, name: `Headset ${code}` });
  // So that it asks at once whether it is paired.
  await page.evaluate(() => dispatchEvent(new Event("hashchange")));
  const station = async () => (await venue.get("/api/stations")).stations.find(({ name }) => name.endsWith(code));
  await until(async () => (await station()).report?.reserve > 0);
  return Object.assign(new Visitor(page), { station, venue });
}

/** A browser with nothing stored, as kiosk mode leaves it, opens a launch link. `prepare` runs before the page does. */
export async function launchedHeadset(browser, venue, path, { prepare = "", serviceWorkers = "block" } = {}) {
  const context = await browser.newContext({ viewport: SMALL, serviceWorkers });
  await emulateQuest(context);
  await context.addInitScript(`quest.needsPress = true; ${prepare}`);
  await restGpu(context);
  return new Visitor(await openPage(context, venue.address + path));
}

/** The booth, signed in, on a tablet that also has a keyboard and a mouse. */
export async function openBooth(browser, venue, viewport = { width: 1180, height: 820 }) {
  const context = await browser.newContext({ viewport, hasTouch: true });
  const [name, value] = venue.cookie.split("=");
  await context.addCookies([{ name, value, url: venue.address }]);
  return openPage(context, `${venue.address}/booth`);
}

/** The scripts that `openRig` has bundled. */
const rigs = new Map();

/** A blank page on the server with a script of the tests' own, whose exports become `window.rig`. */
export async function openRig(context, address, entry) {
  const bundling = { entryPoints: [entry], bundle: true, write: false, globalName: "rig", loader: { ".glsl": "text" } };
  if (!rigs.has(entry)) rigs.set(entry, (await build(bundling)).outputFiles[0].text);
  // Isolated, which makes its clock fine enough for benchmarks.
  const headers = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  const body = `<link rel="icon" href="data:,"><body style="margin:0"><canvas style="width:100vw;height:100vh;display:block"></canvas>`;
  await context.route(`${address}/rig`, (route) => route.fulfill({ contentType: "text/html", headers, body }));
  const page = await openPage(context, `${address}/rig`);
  await page.addScriptTag({ content: rigs.get(entry) });
  return page;
}

/**
 * One browser for a test file, and nothing left open between its tests. Loading a headset's page takes longer than
 * most tests, so with `keepsPages` all stays open until the file's end.
 */
export function useBrowser({ keepsPages = false } = {}) {
  const shared = { browser: undefined };
  const flags = [
    UNSMOOTHED,
    // A software GPU is the slowest way to draw panels and pages.
    ...["--disable-accelerated-2d-canvas", "--disable-gpu-compositing"],
    // Nobody listens, so sound may be made in few large pieces.
    "--audio-buffer-size=8192",
  ];
  beforeAll(async () => {
    shared.browser = await launchBrowser(flags);
  });
  (keepsPages ? afterAll : afterEach)(async () => {
    for (const context of shared.browser.contexts()) await context.close();
    await closeVenues();
  });
  afterAll(() => shared.browser.close());
  return shared;
}
