// Reference milliseconds, which hardly depend on the host or on what else it is doing. The same input is replayed five
// times, each frame counts with its least time, and that is scaled by how fast this host runs a fixed piece of work.
import { readFileSync } from "node:fs";
import { MeshBasicMaterial } from "three";
import { MarchingCubes } from "three/addons/objects/MarchingCubes.js";
import { SURFACE } from "../src/volume/field";
import { timed } from "./measure";
import { carvedPiece } from "./stones";

export const REPLAYS = 5;
/** What three.js's MarchingCubes takes for the carved piece on the reference machine. */
const REFERENCE_MESHING_MS = 77;
const MESHINGS_PER_SAMPLE = 2;

export function threeMesher() {
  const mesher = new MarchingCubes(128, new MeshBasicMaterial(), false, false, 500_000);
  mesher.isolation = SURFACE;
  return mesher;
}

/** Turns this host's times into reference milliseconds. Call `sample` between replays, so both meet the same host. */
export class ReferenceClock {
  leastMeshingMs = Infinity;
  private readonly mesher = threeMesher();

  constructor() {
    this.mesher.field.set(carvedPiece(readFileSync("assets/built/stones-128/rock.glypt")).data);
    this.sample();
  }

  /** Reference milliseconds to one of this host's. */
  get scale() {
    return REFERENCE_MESHING_MS / this.leastMeshingMs;
  }

  sample() {
    for (let n = 0; n < MESHINGS_PER_SAMPLE; n++) {
      const before = process.cpuUsage();
      const wallMs = timed(() => this.mesher.update());
      const { user, system } = process.cpuUsage(before);
      // On a busy host a run this long always waits for a core, and a frame need not. The wait would flatter the frames.
      this.leastMeshingMs = Math.min(this.leastMeshingMs, wallMs, (user + system) / 1000);
    }
  }

  /** Each frame's reference milliseconds, from the frames' times in each replay. */
  perFrame(replays) {
    const frames = replays[0].length;
    if (replays.length !== REPLAYS || replays.some((times) => times.length !== frames)) {
      throw new Error(`Reference milliseconds need ${REPLAYS} replays of the same frames.`);
    }
    return replays[0].map((_, frame) => this.scale * Math.min(...replays.map((times) => times[frame])));
  }
}
