// The volume renderer for see-through paint.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import { Constants } from "@babylonjs/core/Engines/constants";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture";
import { Viewport } from "@babylonjs/core/Maths/math.viewport";
import { Matrix } from "@babylonjs/core/Maths/math.vector";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { type Region, toUnits, UNIT_METRES } from "../../paint/canvas";
import type { CanvasPose } from "../../paint/canvas-pose";
import { clamp } from "../../core/math";
import { Vec3 } from "../../core/vec3";
import { DepthPass } from "../passes/depth-pass";
import { PaintTextures } from "./paint-textures";
import { createEffect, createShaderMaterial, drawWith } from "../shader-material";
import castFragment from "./shaders/paint-cast.fragment.glsl";
import castVertex from "./shaders/paint-cast.vertex.glsl";
import flatFragment from "./shaders/flat.fragment.glsl";
import overFragment from "./shaders/paint-over.fragment.glsl";
import overVertex from "./shaders/paint-over.vertex.glsl";
import depthVertex from "./shaders/solid-depth.vertex.glsl";
import type { SolidView } from "./solid-view";
import type { StandInView } from "./stand-in-view";

/** Among what is see-through, things with a lower `alphaIndex` lie behind the paint. */
export const PAINT_ORDER = 100;
/** The most that the shader's integers hold. */
const FARTHEST_UNITS = 2 ** 31 - 1;

/**
 * Draws a painting's haze. For each eye the rays are cast into a smaller buffer, dense in its middle, up to the depth of what
 * is solid in the scene. That buffer is then laid over the frame.
 */
export class HazeView {
  readonly textures: PaintTextures;
  /** Without it, nothing is drawn. */
  bounds: Region | undefined;
  foveation = 1;
  /** From 0 to 1: how much haze shines. */
  glow = 0;
  /** What haze may be in front of or behind, beside the solid paint. */
  solids: readonly Mesh[] = [];
  readonly rays: RenderTargetTexture[] = [];
  private depth: DepthPass | undefined;
  private readonly effect: Effect;
  private readonly solidDepth: Effect;
  private readonly strip = new Viewport(0, 0, 1, 1);
  private readonly screen: Mesh;
  private eyes: readonly Camera[] = [];
  private readonly single: Camera[] = [];
  private readonly eye = new Vec3();
  private readonly worldToClip: Matrix[] = [];
  private readonly matrix = new Matrix();
  private readonly turn = new Matrix();

  /** `probes` are shader switches for measuring: COUNT_FETCHES and MEASURE_DRIFT. */
  constructor(
    private readonly scene: Scene,
    private readonly pose: CanvasPose,
    private readonly solid: SolidView,
    private readonly standIns: StandInView,
    blocks: number,
    probes: string[] = [],
  ) {
    this.textures = new PaintTextures(scene, blocks);
    this.effect = createEffect(scene, {
      name: "paintCast",
      vertex: castVertex,
      fragment: castFragment,
      defines: probes,
    });
    this.solidDepth = createEffect(scene, { name: "solidDepth", vertex: depthVertex, fragment: flatFragment });
    const material = createShaderMaterial(scene, {
      name: "paintOver",
      vertex: overVertex,
      fragment: overFragment,
      blends: true,
    });
    Object.assign(material, {
      alphaMode: Constants.ALPHA_PREMULTIPLIED_PORTERDUFF,
      backFaceCulling: false,
    });
    material.onBindObservable.add(() => {
      const effect = material.getEffect();
      effect
        .setFloat("foveation", this.foveation)
        .setTexture("rays", this.rays[Math.max(0, this.eyes.indexOf(scene.activeCamera as Camera))]);
    });
    this.screen = Object.assign(new Mesh("paint", scene), {
      material,
      alphaIndex: PAINT_ORDER,
      alwaysSelectAsActiveMesh: true,
      isVisible: false,
    });
    this.screen.setVerticesData("position", [-1, -1, 0, 3, -1, 0, -1, 3, 0]);
    this.screen.setIndices([0, 1, 2]);
  }

  get isReady(): boolean {
    const { effect, depth, screen } = this;
    if (!this.solidDepth.isReady()) return false;
    // The mesh's full check is dear, and one that shows has passed it.
    return effect.isReady() && (depth?.effect.isReady() ?? false) && (screen.isVisible || screen.isReady(true));
  }

  /** Call once a frame, after moves and uploads and before the scene is drawn. */
  draw(camera: Camera): void {
    const { bounds, effect } = this;
    const engine = this.scene.getEngine();
    this.single[0] = camera;
    const eyes = (this.eyes = camera.rigCameras.length > 0 ? camera.rigCameras : this.single);
    const whole = eyes[0].outputRenderTarget?.getSize();
    const width = eyes[0].viewport.width * (whole?.width ?? engine.getRenderWidth(true));
    const height = eyes[0].viewport.height * (whole?.height ?? engine.getRenderHeight(true));
    const depth = this.fit(
      Math.ceil(this.foveation * width) || 1,
      Math.ceil(this.foveation * height) || 1,
      eyes.length,
    );
    this.screen.isVisible = bounds !== undefined && bounds.min[0] < bounds.max[0] && this.isReady;
    if (!bounds || !this.screen.isVisible) return;
    for (let i = 0; i < eyes.length; i++)
      eyes[i].getViewMatrix().multiplyToRef(eyes[i].getProjectionMatrix(), (this.worldToClip[i] ??= new Matrix()));
    depth.draw(this.worldToClip, this.solids, this.drawSolidDepth);
    for (let i = 0; i < eyes.length; i++) {
      const lens = eyes[i].getProjectionMatrix();
      const target = this.rays[i].renderTarget;
      if (!target) continue;
      engine.bindFramebuffer(target, 0, undefined, undefined, true);
      engine.setAlphaMode(Constants.ALPHA_DISABLE);
      engine.enableEffect(effect);
      this.textures.bind(effect);
      effect.setDepthStencilTexture("sceneDepth", depth.texture);
      effect
        .setFloat2("depthStrip", (i + 0.5) / eyes.length, 0.5 / eyes.length)
        .setMatrix("lens", lens)
        .setFloat("foveation", this.foveation)
        .setFloat("glow", this.glow)
        .setFloat("pixelRadians", 2 / (lens.m[5] * height));
      const eyeToRoom = eyes[i].getViewMatrix().invertToRef(this.matrix);
      this.bindPlace(eyeToRoom, bounds);
      this.standIns.bindEdits(effect.setMatrix("eyeToRoom", eyeToRoom));
      drawWith(effect, this.screen);
      engine.unBindFramebuffer(target, true);
    }
  }

  dispose(): void {
    for (const texture of [...this.rays, this.depth?.texture]) texture?.dispose();
    this.textures.dispose();
    this.screen.dispose(false, true);
  }

  private readonly drawSolidDepth = (): void => {
    const { solidDepth, eyes, strip, standIns } = this;
    const engine = this.scene.getEngine();
    engine.setState(!standIns.erases);
    strip.width = 1 / eyes.length;
    for (let i = 0; i < eyes.length; i++) {
      const lens = eyes[i].getProjectionMatrix();
      strip.x = i * strip.width;
      engine.setViewport(strip);
      engine.enableEffect(solidDepth);
      standIns.bindEdits(solidDepth.setMatrix("worldToClip", this.worldToClip[i]).setMatrix("lens", lens));
      this.solid.drawWith(solidDepth);
      standIns.drawDepth(this.worldToClip[i], lens);
    }
    engine.setState(false);
  };

  private bindPlace(eyeToRoom: Matrix, { min, max }: Region): void {
    const { effect, pose, eye } = this;
    pose.toCanvas(eye.set(eyeToRoom.m[12], eyeToRoom.m[13], eyeToRoom.m[14]), eye);
    const x = clamp(toUnits(eye.x), -FARTHEST_UNITS, FARTHEST_UNITS);
    const y = clamp(toUnits(eye.y), -FARTHEST_UNITS, FARTHEST_UNITS);
    const z = clamp(toUnits(eye.z), -FARTHEST_UNITS, FARTHEST_UNITS);
    const metres = UNIT_METRES / pose.scale;
    effect.setInt3("eyeUnits", Math.floor(x), Math.floor(y), Math.floor(z));
    effect.setFloat3("eyeFraction", x - Math.floor(x), y - Math.floor(y), z - Math.floor(z));
    effect.setFloat3("paintMin", metres * (min[0] - x), metres * (min[1] - y), metres * (min[2] - z));
    effect.setFloat3("paintMax", metres * (max[0] - x), metres * (max[1] - y), metres * (max[2] - z));
    effect.setFloat("metresPerUnit", metres);
    effect.setMatrix("eyeToCanvas", eyeToRoom.multiplyToRef(Matrix.RotationYToRef(pose.yaw, this.turn), this.turn));
  }

  /** Makes the buffers anew if the view has changed its size. */
  private fit(width: number, height: number, eyes: number): DepthPass {
    const { rays, scene } = this;
    if (this.depth && rays.length === eyes && rays[0].getSize().width === width && rays[0].getSize().height === height)
      return this.depth;
    for (const texture of [...rays.splice(0), this.depth?.texture]) texture?.dispose();
    while (rays.length < eyes) {
      const texture = new RenderTargetTexture("rays", { width, height }, scene, {
        generateDepthBuffer: false,
        samplingMode: Constants.TEXTURE_BILINEAR_SAMPLINGMODE,
      });
      texture.wrapU = texture.wrapV = Constants.TEXTURE_CLAMP_ADDRESSMODE;
      rays.push(texture);
    }
    // As fine as the rays are in the middle.
    return (this.depth = new DepthPass(
      scene,
      { width: Math.round(width / this.foveation), height: Math.round(height / this.foveation) },
      eyes,
    ));
  }
}
