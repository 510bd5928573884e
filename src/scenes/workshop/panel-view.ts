// Shows a screen, and finds the button that a hand points at.
import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import { Matrix, Vector2, Vector3, Vector4 } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { TransformNode } from "@babylonjs/core/Meshes/transformNode";
import { createFlatMesh } from "../../render/room/flat-mesh";
import { Panel, PIXELS_PER_METRE, type Placed } from "../../ui/panel";
import type { Screen } from "../../ui/screen";
import { Sheet } from "../../ui/sheet";
import type { Triple } from "../../core/vec3";

/** A screen in both its forms: a panel in the room, and HTML on the page. */
export class PanelView {
  readonly mesh: Mesh;
  /** From the last `raycast`. */
  button: Placed | undefined;
  private readonly panel: Panel;
  private readonly sheet: Sheet;
  private readonly material: ShaderMaterial;
  private readonly hover = new Vector4();
  private readonly sheetShare = new Vector2();
  private readonly toLocal = new Matrix();
  private readonly from = new Vector3();
  private readonly along = new Vector3();
  private mask: Mesh | undefined;
  private screen: Screen = [];
  private inVr = false;

  constructor(parent: TransformNode, element: HTMLElement, width: number, height: number, canNarrow = false) {
    const scene = parent.getScene();
    this.panel = new Panel(scene, width, height, canNarrow);
    this.sheet = new Sheet(element);
    ({ mesh: this.mesh, material: this.material } = createFlatMesh(
      scene,
      "panel",
      width / PIXELS_PER_METRE,
      height / PIXELS_PER_METRE,
    ));
    this.material
      .setTexture("picture", this.panel.texture)
      .setVector2("pixels", new Vector2(width, height))
      .setVector2("sheetShare", this.sheetShare)
      .setVector4("hover", this.hover);
    this.mesh.parent = parent;
    this.mesh.isVisible = false;
    this.light(undefined);
  }

  place(at: Triple, turn = 0, tilt = 0, scale = 1): this {
    const { width, height } = this.panel;
    this.mesh.scaling.set((scale * width) / PIXELS_PER_METRE, (scale * height) / PIXELS_PER_METRE, 1);
    this.mesh.position.set(...at);
    this.mesh.rotation.set(tilt, turn, 0);
    return this;
  }

  show(screen: Screen): void {
    this.screen = screen;
    this.sheet.show(screen);
    this.mesh.isVisible = this.inVr && screen.length > 0;
    if (this.mesh.isVisible) this.panel.show(screen);
    if (this.mask) this.mask.isVisible = this.mesh.isVisible;
    const { sheetWidth, top, width, height } = this.panel;
    this.sheetShare.set(sheetWidth / width, 1 - (2 * top) / height);
  }

  /** Hands still pass before a panel that shows through paint. */
  showThroughPaint(showsThrough: boolean): void {
    this.mask?.dispose(false, true);
    this.mask = undefined;
    if (!showsThrough) return;
    const { mesh, material } = createFlatMesh(this.mesh.getScene(), "panelMask", 1, 1);
    const { width, height } = this.panel;
    material.setVector2("pixels", new Vector2(width, height)).setVector2("sheetShare", this.sheetShare);
    this.mask = Object.assign(mesh, { parent: this.mesh, isVisible: this.mesh.isVisible });
  }

  setInVr(inVr: boolean): void {
    this.inVr = inVr;
    this.show(this.screen);
  }

  /** How many metres along a ray the panel is, or Infinity. */
  raycast(origin: Vector3, direction: Vector3): number {
    const { from, along, panel, toLocal } = this;
    this.button = undefined;
    if (!this.mesh.isVisible) return Infinity;
    this.mesh.getWorldMatrix().invertToRef(toLocal);
    Vector3.TransformCoordinatesToRef(origin, toLocal, from);
    Vector3.TransformNormalToRef(direction, toLocal, along);
    const distance = -from.z / along.z;
    const x = (0.5 + from.x + distance * along.x) * panel.width;
    const y = (0.5 - from.y - distance * along.y) * panel.height;
    // A hand that pokes a little way through a button still means it.
    const isAhead = along.z < 0 && distance > -0.08;
    const isOnSheet = x > 0 && x < panel.sheetWidth && y > panel.top && y < panel.height - panel.top;
    if (!isAhead || !isOnSheet) return Infinity;
    this.button = panel.buttonAt(x, y);
    return Math.max(distance, 0);
  }

  /** Highlights a button, or none. */
  light(button: Placed | undefined): void {
    if (!button) this.hover.set(-99, -99, 0, 0);
    else
      this.hover.set(
        button.left + button.width / 2,
        this.panel.height - button.top - button.height / 2,
        button.width / 2,
        button.height / 2,
      );
  }

  /** The middle of each button in the room. */
  buttonPlaces(): { label: string; at: Vector3 }[] {
    const { panel } = this;
    return (this.mesh.isVisible ? panel.placed : [])
      .filter(({ item }) => item.press)
      .map(({ item, left, top, width, height }) => {
        const local = new Vector3((left + width / 2) / panel.width - 0.5, 0.5 - (top + height / 2) / panel.height, 0);
        return { label: item.label, at: Vector3.TransformCoordinates(local, this.mesh.computeWorldMatrix(true)) };
      });
  }
}
