// Runs in the page, before its own scripts: sees every program and draw call, and can count what the draws cost.
import { FragmentCounter } from "./fragment-counter";
import { buildProbe, useProbe } from "./probe-program";
import { countVertices } from "./vertex-counter";

const DRAW_CALLS = ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"];
const prototype = WebGL2RenderingContext.prototype;
const sources = new Map();
const programs = [];
let onDraw;
let fragments;

const { getExtension, linkProgram, clear } = prototype;
// Babylon leaves a mesh out of the frame while its program compiles in the background.
prototype.getExtension = function (name) {
  return name === "KHR_parallel_shader_compile" ? null : getExtension.call(this, name);
};

prototype.linkProgram = function (program) {
  const [vertex, fragment] = [this.VERTEX_SHADER, this.FRAGMENT_SHADER].map((stage) =>
    this.getShaderSource(
      this.getAttachedShaders(program).find((shader) => this.getShaderParameter(shader, this.SHADER_TYPE) === stage),
    ),
  );
  const name = /#define SHADER_NAME vertex:(\w+)/.exec(vertex)?.[1] ?? "unnamed";
  sources.set(program, { id: programs.push(program) - 1, name, vertex, fragment });
  linkProgram.call(this, program);
};

prototype.clear = function (mask) {
  if (onDraw && mask & this.DEPTH_BUFFER_BIT) unobserved(() => fragments?.clearDepth());
  clear.call(this, mask);
};

for (const name of DRAW_CALLS) {
  const draw = prototype[name];
  prototype[name] = function (...args) {
    const observer = onDraw;
    if (observer) unobserved(() => observer(this, { name, args, repeat: () => draw.apply(this, args) }));
    draw.apply(this, args);
  };
}

function unobserved(work) {
  const observer = onDraw;
  onDraw = undefined;
  work();
  onDraw = observer;
}

async function observe(observer, work) {
  onDraw = observer;
  await work();
  onDraw = undefined;
}

/** The sources of the programs that draw during `work`. */
async function programsOf(work) {
  const used = new Set();
  await observe((gl) => used.add(sources.get(gl.getParameter(gl.CURRENT_PROGRAM))), work);
  return [...used];
}

/**
 * What each draw call during `work` counts. `instrument` turns a program's sources into ones that report a count, or
 * returns nothing for a program that is of no interest.
 */
async function count(instrument, work) {
  const probes = new Map();
  const draws = [];
  await observe((gl, call) => {
    const program = gl.getParameter(gl.CURRENT_PROGRAM);
    const source = sources.get(program);
    const instrumented = instrument(source);
    if (!instrumented) return;
    if (!probes.has(program)) probes.set(program, buildProbe(gl, program, instrumented));
    fragments ??= new FragmentCounter(gl);
    useProbe(gl, program, probes.get(program));
    const vertices = countVertices(gl, call);
    const pixels = fragments.count(call, program, /\b(discard|gl_FragDepth)\b/.test(source.fragment));
    const isOnScreen = gl.getParameter(gl.FRAMEBUFFER_BINDING) === null;
    draws.push({ id: source.id, name: source.name, isOnScreen, vertices, pixels });
    gl.useProgram(program);
  }, work);
  return draws;
}

window.drawRecorder = { programsOf, count };
