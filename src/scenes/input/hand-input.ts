// Reads controllers and tracked hands from WebXR.
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { LEAST_PRESSURE } from "../../tools/tool";
import { clamp } from "../../core/math";
import { length } from "../../core/vec3";

const AHEAD = new Vector3(0, 0, -1);
/** The gap between thumb and forefinger, in metres, at which a pinch begins and is complete. */
const PINCH_OPEN = 0.035;
const PINCH_CLOSED = 0.015;
/** No hand moves this many metres in a frame: tracking has jumped. */
const JUMP_METRES = 0.3;

/** An analogue control as a button. It lets go later than it takes hold, so it never flutters. */
export class Press {
  isDown = false;
  wentDown = false;
  wentUp = false;

  update(value: number): void {
    const wasDown = this.isDown;
    this.isDown = value > (wasDown ? 0.25 : 0.5);
    this.wentDown = this.isDown && !wasDown;
    this.wentUp = wasDown && !this.isDown;
  }
}

/** One of the visitor's hands, whether it holds a controller or is tracked bare. */
export class HandInput {
  source: XRInputSource | undefined;
  isTracked = false;
  /** Whether tracking jumped, so that the hand did not really move from the last frame's pose to this one. */
  jumped = false;
  readonly position = new Vector3();
  readonly rotation = new Quaternion();
  readonly forward = new Vector3();
  trigger = 0;
  stickX = 0;
  stickY = 0;
  readonly use = new Press();
  readonly grip = new Press();
  /** A or X, and B or Y. */
  readonly lower = new Press();
  readonly upper = new Press();
  readonly stickUp = new Press();
  readonly stickDown = new Press();
  private isSpent = false;

  constructor(readonly side: "left" | "right") {}

  /** The trigger, unless this pull has been spent on something else. */
  get pressure(): number {
    return this.isSpent || this.trigger < LEAST_PRESSURE ? 0 : this.trigger;
  }

  /** This pull pressed a button or took a tool, and must not carve as well. */
  spend(): void {
    this.isSpent = true;
    this.use.wentDown = false;
  }

  /** Without a frame, as outside VR, the hand is gone. */
  read(frame?: XRFrame, space?: XRReferenceSpace): void {
    const { source, position } = this;
    const pose = source && frame && space && frame.getPose(source.targetRaySpace, space);
    const gamepad = pose && !source.hand ? source.gamepad : undefined;
    this.jumped = false;
    if (pose) {
      const { position: at, orientation: turn } = pose.transform;
      this.jumped = !this.isTracked || length(at.x - position.x, at.y - position.y, at.z - position.z) > JUMP_METRES;
      position.set(at.x, at.y, at.z);
      AHEAD.applyRotationQuaternionToRef(this.rotation.set(turn.x, turn.y, turn.z, turn.w), this.forward);
    }
    this.isTracked = Boolean(pose);
    this.trigger = pose && source.hand ? pinchOf(source.hand, frame) : (gamepad?.buttons[0]?.value ?? 0);
    if (this.trigger < LEAST_PRESSURE) this.isSpent = false;
    this.stickX = gamepad?.axes[2] ?? 0;
    this.stickY = -(gamepad?.axes[3] ?? 0);
    this.use.update(this.trigger);
    this.grip.update(gamepad?.buttons[1]?.value ?? 0);
    this.lower.update(gamepad?.buttons[4]?.value ?? 0);
    this.upper.update(gamepad?.buttons[5]?.value ?? 0);
    // Only a clear push, so that turning the stand never changes the tip.
    const push = Math.abs(this.stickY) > 1.5 * Math.abs(this.stickX) ? this.stickY : 0;
    this.stickUp.update(push);
    this.stickDown.update(-push);
  }

  pulse(strength: number, milliseconds: number): void {
    const actuator = this.source?.gamepad?.hapticActuators?.[0];
    if (actuator) void actuator.pulse(clamp(strength, 0, 1), milliseconds);
  }
}

/** How far thumb and forefinger are closed, from 0 to 1, like a trigger. */
function pinchOf(hand: XRHand, frame: XRFrame): number {
  const thumb = hand.get("thumb-tip");
  const finger = hand.get("index-finger-tip");
  const gap = thumb && finger && frame.getJointPose?.(finger, thumb)?.transform.position;
  return gap ? clamp((PINCH_OPEN - length(gap.x, gap.y, gap.z)) / (PINCH_OPEN - PINCH_CLOSED), 0, 1) : 0;
}
