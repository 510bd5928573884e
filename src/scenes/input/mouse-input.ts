// Reads the flat display's pointer and keyboard.
import type { Camera } from "@babylonjs/core/Cameras/camera";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";

/** The mouse, a finger or a pen on the canvas, and the keys. What happened since the last frame adds up. */
export class MouseInput {
  /** The pointer's ray in the room, from the last `aim`. */
  readonly origin = new Vector3();
  readonly direction = new Vector3();
  isOver = false;
  /** Also for one frame after a click too quick for any frame to see. */
  isDown = false;
  wentDown = false;
  /** Whether the drag is with the right or middle button. */
  isSecondary = false;
  /** In canvas heights. */
  movedX = 0;
  movedY = 0;
  /** In notches, away from the user. */
  wheel = 0;
  readonly keys = new Set<string>();
  onKey: ((event: KeyboardEvent) => void) | undefined;
  private isHeld = false;
  /** From the middle of the canvas, in canvas heights, with y up. */
  private x = 0;
  private y = 0;

  constructor(canvas: HTMLCanvasElement) {
    const track = ({ clientX, clientY }: PointerEvent) => {
      const x = (clientX - innerWidth / 2) / innerHeight;
      const y = 0.5 - clientY / innerHeight;
      if (this.isHeld) this.movedX += x - this.x;
      if (this.isHeld) this.movedY += y - this.y;
      this.x = x;
      this.y = y;
      this.isOver = true;
    };
    canvas.onpointerdown = (event) => {
      if (!event.isPrimary) return;
      track(event);
      canvas.setPointerCapture(event.pointerId);
      this.isHeld = true;
      this.isDown = true;
      this.wentDown = true;
      this.isSecondary = event.button !== 0;
    };
    const release = () => {
      this.isHeld = false;
    };
    canvas.onpointermove = (event) => {
      if (event.isPrimary) track(event);
    };
    canvas.onpointerup = release;
    canvas.onpointercancel = release;
    canvas.onpointerleave = () => {
      this.isOver = false;
    };
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.addEventListener("wheel", ({ deltaY }) => (this.wheel -= Math.sign(deltaY)), { passive: true });
    addEventListener("keydown", (event) => {
      this.keys.add(event.code);
      this.onKey?.(event);
    });
    addEventListener("keyup", ({ code }) => this.keys.delete(code));
    addEventListener("blur", () => this.keys.clear());
  }

  /** −1, 0 or 1, by which of two keys is down. */
  axis(less: string, more: string): number {
    return Number(this.keys.has(more)) - Number(this.keys.has(less));
  }

  aim(camera: Camera): void {
    const spread = 2 * Math.tan(camera.fov / 2);
    this.origin.copyFrom(camera.position);
    Vector3.TransformNormalFromFloatsToRef(
      this.x * spread,
      this.y * spread,
      -1,
      camera.getWorldMatrix(),
      this.direction,
    );
    this.direction.normalize();
  }

  endFrame(): void {
    this.isDown = this.isHeld;
    this.wentDown = false;
    this.movedX = 0;
    this.movedY = 0;
    this.wheel = 0;
  }
}
