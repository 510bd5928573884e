// Entering and leaving VR.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import type { Scene } from "@babylonjs/core/scene";
import { WebXRCamera } from "@babylonjs/core/XR/webXRCamera";
import { WebXRSessionManager } from "@babylonjs/core/XR/webXRSessionManager";
import { WebXRTrackingState } from "@babylonjs/core/XR/webXRTypes";
import { adoptSession } from "../../render/babylon-internals";
import { EyeBuffer } from "./eye-buffer";
import { HandInput } from "./hand-input";

/** The browser starts at 90. */
export const FRAME_RATE = 72;
export const NEAR_METRES = 0.03;
export const FAR_METRES = 200;
export const SESSION_FEATURES = { requiredFeatures: ["local-floor"], optionalFeatures: ["hand-tracking"] };
/** A visitor who faces the bench as nearly as this, and stands this near the room's middle, leaves the room as it is. */
const NEARLY_AHEAD_RADIANS = 0.2;
const NEARLY_CENTRAL_METRES = 1.2;

/** Why VR cannot be entered, as the key of the text that says so. */
export type Obstacle = "vrInsecure" | "vrUnsupported" | "vrNoHeadset";

/**
 * The WebXR session. Babylon's ready-made experience is not used: it fetches models from the internet, moves the
 * reference space under the visitor, and ignores recentring.
 */
export class VrSession {
  readonly hands = [new HandInput("left"), new HandInput("right")] as const;
  readonly camera: WebXRCamera;
  readonly babylon: WebXRSessionManager;
  readonly eyes: EyeBuffer;
  /** Whether this browser has a headset to enter. */
  isAvailable = false;
  isActive = false;
  isPassthrough = false;
  /** Set when the headset's idea of the room has changed. Whoever acts on it clears it. */
  wasRecentred = false;
  onChange = () => {};
  /** Called for a trigger or a pinch, which a browser counts as a click. */
  onPress = () => {};
  private isEntering = false;

  constructor(
    private readonly scene: Scene,
    flatCamera: Camera,
  ) {
    this.babylon = new WebXRSessionManager(scene);
    this.camera = new WebXRCamera("head", scene, this.babylon);
    Object.assign(this.camera, { compensateOnFirstFrame: false, minZ: NEAR_METRES, maxZ: FAR_METRES });
    this.eyes = new EyeBuffer(this.babylon, this.camera);
    this.babylon.onXRSessionInit.add(() => {
      // Babylon would take the last session's head pose for a teleport, and move the room by it.
      this.camera.position.setAll(0);
      this.camera.rotationQuaternion.set(0, 0, 0, 1);
    });
    this.babylon.onXRSessionEnded.add(() => {
      scene.activeCamera = flatCamera;
      this.isActive = false;
      this.isPassthrough = false;
      this.onChange();
    });
  }

  static async obstacle(mode: XRSessionMode): Promise<Obstacle | undefined> {
    if (!isSecureContext) return "vrInsecure";
    if (!navigator.xr) return "vrUnsupported";
    return (await navigator.xr.isSessionSupported(mode).catch(() => false)) ? undefined : "vrNoHeadset";
  }

  /** False with the system menu open, or the headset asleep. */
  get isInView(): boolean {
    return this.isActive && this.babylon.session.visibilityState === "visible";
  }

  /** False until the headset has found the room, and whenever it loses it. The camera then stays where it was. */
  get knowsHead(): boolean {
    return this.isActive && this.camera.trackingState === WebXRTrackingState.TRACKING;
  }

  /** It needs a click or the browser's leave, unless it is `given` a session. */
  async enter(mode: "immersive-vr" | "immersive-ar", given?: XRSession): Promise<void> {
    if (this.isEntering || this.isActive) return;
    const { babylon } = this;
    this.isEntering = true;
    try {
      await babylon.initializeAsync();
      const session = await (given
        ? adoptSession(babylon, given, mode)
        : babylon.initializeSessionAsync(mode, SESSION_FEATURES));
      const assignHands = () => {
        const sources = [...session.inputSources];
        const sourceOf = (side: XRHandedness) => sources.find(({ handedness }) => handedness === side);
        this.hands[0].assign(sourceOf("left"));
        this.hands[1].assign(sourceOf("right") ?? sourceOf("none"));
      };
      session.addEventListener("inputsourceschange", assignHands);
      session.addEventListener("select", () => this.onPress());
      const space = await babylon.setReferenceSpaceTypeAsync("local-floor");
      space.addEventListener("reset", () => (this.wasRecentred = true));
      await this.eyes.attach();
      if (session.supportedFrameRates?.includes(FRAME_RATE))
        session.updateTargetFrameRate(FRAME_RATE).catch(() => undefined);
      assignHands();
      babylon.onXRFrameObservable.addOnce(() => {
        this.scene.activeCamera = this.camera;
        this.isActive = true;
        this.wasRecentred = true;
        this.isPassthrough = mode === "immersive-ar";
        this.onChange();
      });
      babylon.runXRRenderLoop();
    } catch (error) {
      if (babylon.inXRSession) await babylon.exitXRAsync();
      throw error;
    } finally {
      this.isEntering = false;
    }
  }

  get frameRate(): number {
    return (this.isActive && this.babylon.session.frameRate) || FRAME_RATE;
  }

  readHands(): void {
    const frame = (this.isInView && this.babylon.inXRFrameLoop && this.babylon.currentFrame) || undefined;
    for (const hand of this.hands) {
      hand.read(frame, this.babylon.referenceSpace);
      if (this.wasRecentred) hand.jumped = true;
    }
  }

  /**
   * Puts the visitor in the middle of the room, facing the bench, from the next frame on. Says whether that moves them.
   * It is the visitor's space that turns, since the room's light is baked.
   */
  turnRoomToHead(): boolean {
    const { babylon } = this;
    const seen = babylon.currentFrame?.getViewerPose(babylon.referenceSpace)?.transform;
    const real = babylon.currentFrame?.getViewerPose(babylon.baseReferenceSpace)?.transform;
    if (!seen || !real) return false;
    const isCentral = Math.hypot(seen.position.x, seen.position.z) < NEARLY_CENTRAL_METRES;
    if (isCentral && Math.abs(yawOf(seen.orientation)) < NEARLY_AHEAD_RADIANS) return false;
    const half = yawOf(real.orientation) / 2;
    const { x, z } = real.position;
    const origin = new XRRigidTransform({ x, y: 0, z }, { x: 0, y: Math.sin(half), z: 0, w: Math.cos(half) });
    // Meta's WebXR emulator reads the transform as if it were its own matrix.
    babylon.referenceSpace = babylon.baseReferenceSpace.getOffsetReferenceSpace(Object.assign(origin, origin.matrix));
    return true;
  }
}

/** How far a head is turned to the left. It goes by the line of the ears, which holds when the visitor looks down. */
export function yawOf({ x, y, z, w }: { x: number; y: number; z: number; w: number }): number {
  return Math.atan2(2 * (y * w - x * z), 1 - 2 * (y * y + z * z));
}
