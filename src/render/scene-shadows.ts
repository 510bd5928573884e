import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh";
import type { Scene } from "@babylonjs/core/scene";
import { TO_SUN } from "./sunlight";

const MAP_PIXELS = 1024;
/** The map covers the bench and an arm's reach around it, in metres. The room's own shadows are baked. */
const SPAN = 1.8;

/** The sun's shadow map of the things that move. */
export class SceneShadows {
  private readonly sun: DirectionalLight;
  private readonly generator: ShadowGenerator;

  constructor(scene: Scene) {
    this.sun = new DirectionalLight("sun", new Vector3(-TO_SUN.x, -TO_SUN.y, -TO_SUN.z), scene);
    this.sun.shadowFrustumSize = SPAN;
    this.sun.shadowMinZ = 0.1;
    this.sun.shadowMaxZ = 3 * SPAN;
    this.generator = new ShadowGenerator(MAP_PIXELS, this.sun);
    // This mode gives a depth texture that the GPU compares and filters in one fetch.
    this.generator.usePercentageCloserFiltering = true;
    // Left to Babylon, the map would be drawn after the eye's buffer is cleared, which costs a tiled GPU its foveation.
    scene.shadowsEnabled = false;
  }

  /** Call before the frame is drawn. */
  draw(): void {
    this.generator.getShadowMap()?.render();
  }

  centreOn({ x, y, z }: Vector3): void {
    this.sun.position.set(x + SPAN * TO_SUN.x, y + SPAN * TO_SUN.y, z + SPAN * TO_SUN.z);
  }

  addCaster(mesh: AbstractMesh): void {
    this.generator.addShadowCaster(mesh, false);
  }

  bind(effect: Effect): void {
    effect.setMatrix("worldToShadow", this.generator.getTransformMatrix());
    effect.setDepthStencilTexture("shadowMap", this.generator.getShadowMap());
  }
}
