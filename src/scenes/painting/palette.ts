// The simple studio's palette: all of a visitor's choices on one small board, with no words.
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode";
import { PALETTE_BRUSHES, PALETTE_COLOURS, PALETTE_RADII } from "../../paint/brushes/palette";
import { SKY_NAMES } from "../../render/paint/skies";
import { inRowsOf, type Item, type Screen } from "../../ui/screen";
import { colourSwatch } from "../../ui/swatches";
import type { Texts } from "../../ui/texts/en";
import type { Host } from "../exhibit/activity";
import type { HandInput } from "../input/hand-input";
import { PanelView } from "../workshop/panel-view";
import type { BrushSettings } from "./brush-settings";
import { sizePicture, skyPicture, strokePicture } from "./palette-pictures";

/** The board is a panel at this share of the usual size, which makes it 32 cm wide. */
const SHRINK = 0.54;
/** From the bench, in metres: where the board waits while no hand is free to hold it. */
const WAITING = new Vector3(-0.42, 0.24, 0.16);
/** The board floats this far above the hand, so that the hand hides none of it. */
const ABOVE_HAND = 0.16;
/**
 * A hand takes the board when it is raised above the first height, and lets go below the second. They are shares of the
 * eyes' height, since a child's hand hangs much nearer to the eyes than an adult's.
 */
const TAKING_HEIGHT = 0.6;
const DROPPING_HEIGHT = 0.53;
const FOLLOW_PER_SECOND = 18;
/** A brush's tip dips into the board within the first distance, and is out again beyond the second. */
const DIP_METRES = 0.015;
const OUT_METRES = 0.04;

const keysOf = <T extends object>(record: T) => Object.keys(record) as (keyof T)[];

/** It rides on the hand that does not paint. A visitor dips the brush in it, or points at it and pulls the trigger. */
export class Palette {
  readonly panel: PanelView;
  /** The hand that painted last. */
  brushHand: HandInput;
  /** The hand that holds the board, if one does. */
  holder: HandInput | undefined;
  private readonly node: TransformNode;
  private readonly target = new Vector3();
  private readonly inwards = new Vector3();
  /** The label of what the tip is dipped in. */
  private dipped: string | undefined;
  private dippingHand: HandInput | undefined;
  private isShown = false;

  constructor(
    private readonly host: Host,
    private readonly settings: BrushSettings,
    private readonly undo: () => void,
  ) {
    const { scene, signs, vr, workshop } = host.place;
    this.brushHand = vr.hands[1];
    this.node = new TransformNode("palette", scene);
    this.node.scaling.setAll(SHRINK);
    workshop.bench.position.addToRef(WAITING, this.node.position);
    // A flat display has the same items in its toolbar, so the panel's own HTML is never shown.
    this.panel = new PanelView(this.node, document.createElement("div"), 768, 480);
    this.panel.showThroughPaint(true);
    signs.panels.push(this.panel);
  }

  /** Colours, brushes, and then sizes, mirror, sky and undo. It also brings the board up to date. */
  screen(): Screen {
    const { settings } = this;
    const { screens } = this.host;
    const colours = keysOf(PALETTE_COLOURS).map((name) => {
      const rgb = PALETTE_COLOURS[name];
      return this.item(name, colourSwatch(rgb), rgb === settings.rgb, () => settings.dipIn(rgb));
    });
    const brushes = keysOf(PALETTE_BRUSHES).map((name) =>
      this.item(name, strokePicture(name, settings.rgb), name === settings.paletteBrush, () => settings.take(name)),
    );
    const sizes = keysOf(PALETTE_RADII).map((name, step) =>
      this.item(name, sizePicture(step), step === settings.size, () => settings.resize(step - settings.size)),
    );
    const iconOf = (name: "mirror" | "undo") => screens.button("token", name, name, () => {}).picture;
    const nextSky = SKY_NAMES[(SKY_NAMES.indexOf(settings.sky) + 1) % SKY_NAMES.length];
    const others = [
      this.item("mirror", iconOf("mirror"), settings.isMirrored, () =>
        settings.change({ isMirrored: !settings.isMirrored }),
      ),
      this.item("sky", skyPicture(nextSky), undefined, () => settings.change({ sky: nextSky })),
      this.item("undo", iconOf("undo"), undefined, this.undo),
    ];
    const screen = [...inRowsOf(6, colours), brushes, [...sizes, ...others]];
    this.panel.show(screen);
    return screen;
  }

  /** Call it in every frame. */
  follow(isShown: boolean, seconds: number): void {
    const { node, target } = this;
    const { vr, workshop, head } = this.host.place;
    if (isShown !== this.isShown) this.panel.setInVr(isShown);
    this.isShown = isShown;
    if (!isShown) return;
    const free = vr.hands[0] === this.brushHand ? vr.hands[1] : vr.hands[0];
    const height = free.position.y / head.position.y;
    const isRaised = free.isTracked && height > (this.holder === free ? DROPPING_HEIGHT : TAKING_HEIGHT);
    // A visitor with one hand needs it for the brush.
    this.holder = isRaised && this.brushHand.isTracked ? free : undefined;
    if (this.holder) {
      target.copyFrom(free.position).y += ABOVE_HAND;
    } else {
      target.copyFrom(WAITING).addInPlace(workshop.bench.position);
    }
    Vector3.LerpToRef(node.position, target, 1 - Math.exp(-FOLLOW_PER_SECOND * seconds), node.position);
    const { x, y, z } = node.position.subtractToRef(head.position, this.inwards).normalize();
    node.rotation.set(Math.asin(y), Math.atan2(-x, -z), 0);
    node.computeWorldMatrix(true);
    this.panel.mesh.computeWorldMatrix(true);
  }

  /** Presses what the tip has just touched. Says whether the tip is at the board, where it must not paint. */
  dip(tip: Vector3, hand: HandInput): boolean {
    const distance = this.panel.raycast(tip, this.inwards);
    const { button } = this.panel;
    if (distance > OUT_METRES) {
      if (hand === this.dippingHand) this.dipped = undefined;
      return false;
    }
    if (button) this.panel.light(button);
    if (button && distance < DIP_METRES && this.dipped === undefined) {
      button.item.press?.();
      this.dipped = button.item.label;
      this.dippingHand = hand;
      hand.pulse(0.5, 20);
      this.host.place.sounds.play("click");
    }
    return true;
  }

  dispose(): void {
    const { panels } = this.host.place.signs;
    panels.splice(panels.indexOf(this.panel), 1);
    this.node.dispose(false, true);
  }

  private item(text: keyof Texts, picture: string | undefined, chosen: boolean | undefined, act: () => void): Item {
    const label = this.host.screens.texts[text];
    // A child who pokes a button and also pulls the trigger means it once.
    const press = () => {
      if (this.dipped !== label) act();
    };
    return { kind: "swatch", label, picture, chosen, press };
  }
}
