import type { Effect } from "@babylonjs/core/Materials/effect";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { DepthPass } from "./depth-pass";
import { TO_SUN } from "./sunlight";

const MAP_PIXELS = 1024;
/** The map covers the bench and an arm's reach around it, in metres. The room's own shadows are baked. */
const SPAN = 1.8;
const LENS = Matrix.OrthoLH(SPAN, SPAN, 0.1, 3 * SPAN);
/** Takes every point off the map, where the sun always shines. */
const OFF_THE_MAP = Matrix.Scaling(0, 0, 0).multiply(Matrix.Translation(2, 2, 2));

/** The sun's shadow map of the things that move. */
export class SceneShadows {
  /** Turned off, it costs no pass and shades nothing. */
  isOn = true;
  private readonly map: DepthPass;
  private readonly casters: Mesh[] = [];
  private readonly worldToShadow = new Matrix();
  private readonly sun = new Vector3();

  constructor(scene: Scene) {
    this.map = new DepthPass(scene, { width: MAP_PIXELS, height: MAP_PIXELS }, true);
  }

  /** Call before the frame is drawn. */
  draw(): void {
    if (this.isOn) this.map.draw(this.worldToShadow, this.casters);
  }

  centreOn(middle: Vector3): void {
    this.sun.set(TO_SUN.x, TO_SUN.y, TO_SUN.z).scaleInPlace(SPAN).addInPlace(middle);
    Matrix.LookAtLHToRef(this.sun, middle, Vector3.UpReadOnly, this.worldToShadow).multiplyToRef(
      LENS,
      this.worldToShadow,
    );
  }

  addCaster(mesh: Mesh): void {
    this.casters.push(mesh);
  }

  bind(effect: Effect): void {
    effect.setMatrix("worldToShadow", this.isOn ? this.worldToShadow : OFF_THE_MAP);
    effect.setDepthStencilTexture("shadowMap", this.map.texture);
  }
}
