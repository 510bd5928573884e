import { build } from "esbuild";

/** Gives the pages that `target` (a page or a context) loads from now on a `drawRecorder`. */
export async function recordDraws(target) {
  const { outputFiles } = await build({ entryPoints: ["bench/gpu/draw-recorder.ts"], bundle: true, write: false });
  await target.addInitScript(outputFiles[0].text);
}
