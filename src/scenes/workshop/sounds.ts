import type { Vector3 } from "@babylonjs/core/Maths/math.vector";
import type { ToolKind } from "../../tools/tool-kinds";

/** A motor's pitch in hertz and loudness, and the same for the noise of the work. */
const VOICES: Record<ToolKind, [number, number, number, number]> = {
  ball: [210, 0.035, 2400, 0.3],
  chisel: [46, 0.03, 900, 0.05],
  fill: [70, 0.025, 380, 0.4],
  sander: [120, 0.03, 5200, 0.16],
};
/** Each is a run of notes: hertz (0 for noise), start and length in seconds, loudness. */
const EFFECTS = {
  click: [[880, 0, 0.06, 0.15]],
  take: [
    [440, 0, 0.07, 0.15],
    [660, 0.06, 0.1, 0.15],
  ],
  knock: [
    [1750, 0, 0.05, 0.12],
    [0, 0, 0.07, 0.5],
  ],
  ring: [[2093, 0, 0.35, 0.08]],
  crumble: [
    [70, 0.25, 0.2, 0.5],
    [0, 0.25, 0.3, 0.6],
    [0, 0.4, 0.15, 0.3],
    [0, 0.52, 0.2, 0.15],
  ],
  warning: [
    [784, 0, 0.5, 0.2],
    [622, 0.3, 0.8, 0.2],
  ],
  fanfare: [
    [523, 0, 0.3, 0.2],
    [659, 0.13, 0.3, 0.2],
    [784, 0.26, 0.3, 0.2],
    [1047, 0.39, 1.1, 0.2],
  ],
};

/** The sound of one hand's tool, which comes from its tip. */
export class Voice {
  readonly place: PannerNode;
  private readonly motor: OscillatorNode;
  private readonly hum: GainNode;
  private readonly band: BiquadFilterNode;
  private readonly grit: GainNode;
  private isSilent = true;

  constructor(
    private readonly audio: AudioContext,
    noise: AudioBuffer,
  ) {
    this.place = new PannerNode(audio, { panningModel: "HRTF", refDistance: 0.6 });
    this.motor = new OscillatorNode(audio, { type: "sawtooth" });
    this.band = new BiquadFilterNode(audio, { type: "bandpass", Q: 0.9 });
    [this.hum, this.grit] = [0, 1].map(() => new GainNode(audio, { gain: 0 }));
    const hiss = new AudioBufferSourceNode(audio, { buffer: noise, loop: true });
    this.motor
      .connect(new BiquadFilterNode(audio, { frequency: 1500 }))
      .connect(this.hum)
      .connect(this.place);
    hiss.connect(this.band).connect(this.grit).connect(this.place).connect(audio.destination);
    this.motor.start();
    hiss.start();
  }

  /** The motor slows and the grit swells with the load. Both inputs run from 0 to 1. */
  work(kind: ToolKind, at: Vector3, pressure: number, load: number): void {
    if (pressure === 0) return this.hush();
    const voice = VOICES[kind];
    const now = this.audio.currentTime;
    this.isSilent = false;
    this.place.positionX.value = at.x;
    this.place.positionY.value = at.y;
    this.place.positionZ.value = at.z;
    this.motor.frequency.setTargetAtTime(voice[0] * (0.6 + 0.4 * pressure) * (1 - 0.25 * load), now, 0.05);
    this.hum.gain.setTargetAtTime(voice[1], now, 0.03);
    this.band.frequency.value = voice[2];
    this.grit.gain.setTargetAtTime(voice[3] * load, now, 0.03);
  }

  hush(): void {
    if (this.isSilent) return;
    this.isSilent = true;
    this.hum.gain.setTargetAtTime(0, this.audio.currentTime, 0.08);
    this.grit.gain.setTargetAtTime(0, this.audio.currentTime, 0.03);
  }
}

/** All sound is synthesised. It starts at the first click, since browsers allow none before. */
export class Sounds {
  voices: Voice[] = [];
  private audio: AudioContext | undefined;
  private noise: AudioBuffer | undefined;

  constructor() {
    addEventListener("click", () => this.wake(), true);
  }

  /** Without a voice, the effect comes from nowhere in particular. */
  play(effect: keyof typeof EFFECTS, voice?: Voice): void {
    const { audio, noise } = this;
    if (audio?.state !== "running") return;
    for (const [frequency, delay, seconds, loudness] of EFFECTS[effect]) {
      const start = audio.currentTime + delay;
      const source = frequency
        ? new OscillatorNode(audio, { type: "triangle", frequency })
        : new AudioBufferSourceNode(audio, { buffer: noise, playbackRate: 0.25 });
      const envelope = new GainNode(audio, { gain: 0 });
      envelope.gain.setValueAtTime(loudness, start).exponentialRampToValueAtTime(0.001, start + seconds);
      source.connect(envelope).connect(voice?.place ?? audio.destination);
      source.start(start);
      source.stop(start + seconds);
    }
  }

  /** `m` is the head's world matrix. */
  listenFrom(m: ArrayLike<number>): void {
    const listener = this.audio?.listener;
    if (!listener?.positionX) return;
    listener.positionX.value = m[12];
    listener.positionY.value = m[13];
    listener.positionZ.value = m[14];
    listener.forwardX.value = -m[8];
    listener.forwardY.value = -m[9];
    listener.forwardZ.value = -m[10];
    listener.upX.value = m[4];
    listener.upY.value = m[5];
    listener.upZ.value = m[6];
  }

  hush(): void {
    for (const voice of this.voices) voice.hush();
  }

  private wake(): void {
    if (this.audio) return void this.audio.resume();
    const audio = (this.audio = new AudioContext());
    const noise = (this.noise = new AudioBuffer({ length: audio.sampleRate, sampleRate: audio.sampleRate }));
    noise.copyToChannel(
      Float32Array.from({ length: noise.length }, () => 2 * Math.random() - 1),
      0,
    );
    this.voices = [new Voice(audio, noise), new Voice(audio, noise)];
  }
}
