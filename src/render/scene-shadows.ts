import { Constants } from "@babylonjs/core/Engines/constants";
import "@babylonjs/core/Engines/Extensions/engine.renderTarget";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import vertexSource from "./shaders/shadow.vertex.glsl";
import { TO_SUN } from "./sunlight";

const MAP_PIXELS = 1024;
/** The map covers the bench and an arm's reach around it, in metres. The room's own shadows are baked. */
const SPAN = 1.8;
const LENS = Matrix.OrthoLH(SPAN, SPAN, 0.1, 3 * SPAN);

/**
 * The sun's shadow map of the things that move. Babylon's generator costs several times the script, and draws after
 * the eye's buffer is cleared, which costs a tiled GPU its foveation.
 */
export class SceneShadows {
  private readonly map: RenderTargetTexture;
  private readonly effect: Effect;
  private readonly casters: Mesh[] = [];
  private readonly worldToShadow = new Matrix();
  private readonly sun = new Vector3();

  constructor(private readonly scene: Scene) {
    this.map = new RenderTargetTexture("shadows", MAP_PIXELS, scene, {
      generateDepthBuffer: false,
      format: Constants.TEXTUREFORMAT_R,
    });
    // A depth texture that the GPU compares and filters in one fetch.
    this.map.createDepthStencilTexture(Constants.LESS, true);
    const fragmentSource = "void main() { gl_FragColor = vec4(1.0); }";
    this.effect = scene
      .getEngine()
      .createEffect({ vertexSource, fragmentSource }, ["position"], ["world", "worldToShadow"], [], "");
  }

  /** Call before the frame is drawn. */
  draw(): void {
    const { effect, map } = this;
    const engine = this.scene.getEngine();
    if (!effect.isReady() || !map.renderTarget) return;
    engine.bindFramebuffer(map.renderTarget);
    engine.clear(null, false, true);
    engine.enableEffect(effect);
    engine.setState(false);
    effect.setMatrix("worldToShadow", this.worldToShadow);
    for (const mesh of this.casters) {
      if (!mesh.isVisible || !mesh.isEnabled()) continue;
      effect.setMatrix("world", mesh.computeWorldMatrix());
      mesh.geometry?._bind(effect);
      engine.drawElementsType(Constants.MATERIAL_TriangleFillMode, 0, mesh.getTotalIndices());
    }
    engine.unBindFramebuffer(map.renderTarget, true);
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
    effect.setMatrix("worldToShadow", this.worldToShadow);
    effect.setDepthStencilTexture("shadowMap", this.map);
  }
}
