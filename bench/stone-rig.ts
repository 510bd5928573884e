// Runs in the page: draws each scene with the shipped shaders, as in a visit, and counts and times it.
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { createCanvasScene } from "../src/render/canvas-scene";
import { Daylight } from "../src/render/daylight";
import { SceneShadows } from "../src/render/scene-shadows";
import { SculptureView } from "../src/render/sculpture-view";
import { STONE_KINDS } from "../src/render/stone-kinds";
import { CUBE_METRES, STAND_AHEAD, STAND_BELOW_EYES } from "../src/scenes/bench-layout";
import { readGlypt } from "../src/volume/glypt-file";
import { Sculpture } from "../src/volume/sculpture";
import { percentile, race, sum } from "./measure";
import { carvedPiece } from "./stones";

/** From the eye to the nearest stone. */
const CLOSE_METRES = 0.12;
const LOOKS = {
  smooth: [128, "smooth"],
  smooth256: [256, "smooth"],
  classic: [128, "classic"],
  allMaps: [128, "classic", "ALL_MAPS_EACH_STEP"],
};

const canvas = document.querySelector("canvas");
const scene = createCanvasScene(canvas);
const gl = canvas.getContext("webgl2");
const pixels = new Uint8Array(4 * canvas.width * canvas.height);
const camera = Object.assign(new TargetCamera("eye", Vector3.Zero(), scene), { minZ: 0.03, fov: 1.2 });
const shadows = new SceneShadows(scene);
const daylight = new Daylight(scene, shadows);
scene.clearColor.set(0, 0, 0, 0);

async function load(name, size) {
  const file = async (stone) =>
    new Uint8Array(await (await fetch(`/assets/stones-${size}/${stone}.glypt`)).arrayBuffer());
  const first = readGlypt(await file(name === "figure" ? "bear-rock" : "rock"));
  const field =
    name === "figure" ? readGlypt(await file("bear")) : name === "carved" ? carvedPiece(await file("rock")) : first;
  const origins = new Uint8Array(2 * size ** 3);
  for (let i = 0; i < size ** 3; i++)
    [origins[2 * i], origins[2 * i + 1]] = [first.data[i], name === "figure" ? field.data[i] : 0];
  return { sculpture: new Sculpture(field), origins };
}

export async function measure() {
  await daylight.loadNoise();
  shadows.centreOn(Vector3.Zero());
  const results = [];
  for (const name of ["rock", "figure", "carved"]) {
    const stones = { 128: await load(name, 128), 256: await load(name, 256) };
    const views = Object.values(LOOKS).flatMap(([size, look, ...probes]) =>
      [probes, [...probes, "COUNT_FETCHES"]].map((probes) => {
        const { sculpture, origins } = stones[size];
        const view = new SculptureView(daylight, sculpture, {
          look,
          stone: STONE_KINDS.marble,
          origins,
          weathered: true,
          probes,
        });
        view.mesh.scaling.setAll(CUBE_METRES);
        view.mesh.position.set(-CUBE_METRES / 2, 0, -CUBE_METRES / 2);
        view.update();
        return view;
      }),
    );
    await scene.whenReadyAsync();
    shadows.draw();
    const draw = (shown, side = 1) => {
      for (const view of views) view.mesh.isVisible = view === shown;
      scene.render();
      // Reading even one pixel waits for the whole frame.
      gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    };
    const { field, rangeMaps } = stones[128].sculpture;
    const front = CUBE_METRES * (field.toUnit(rangeMaps.bounds.z1) - 0.5);
    for (const [distance, eye] of Object.entries({
      working: [0, STAND_BELOW_EYES, STAND_AHEAD],
      close: [0.04, 0.3, front + CLOSE_METRES],
    })) {
      camera.position.set(...eye);
      camera.setTarget(new Vector3(0, 0.22, 0));
      const counts = Object.keys(LOOKS).map((_, i) => {
        draw(views[2 * i + 1], canvas.width);
        return Array.from({ length: pixels.length / 4 }, (_, at) => pixels[4 * at] + 256 * pixels[4 * at + 1]);
      });
      // The last look is classic, which draws the whole cube.
      const onCube = (_, at) => pixels[4 * at + 2] === 255;
      const figures = counts
        .map((all) => all.filter(onCube))
        .map((cube) => ({ total: sum(cube), fetches: sum(cube) / cube.length, p99: percentile(cube, 0.99) }));
      // Short frames are the noisiest, and the cheapest to repeat.
      const [smooth, smooth256, classic, allMaps] = [0, 2, 4, 6].map((i) => () => draw(views[i]));
      const times = [...race([smooth, smooth256], 11), ...race([classic], 3), ...race([allMaps], 1)];
      results.push({
        name: `${name}, ${distance}`,
        ...Object.fromEntries(Object.keys(LOOKS).map((look, i) => [look, { ...figures[i], ms: times[i] }])),
      });
    }
    for (const view of views) view.dispose();
  }
  return results;
}
