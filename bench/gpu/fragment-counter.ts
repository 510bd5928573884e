// Runs in the page: what the current probe's fragment shader counts in a draw call.
import { linkSources } from "./probe-program";

/** So many pixels run in step, and all wait for the slowest. */
const TILE_WIDTH = 16;
const TILE_HEIGHT = 8;
/** Offscreen passes may be larger than the canvas, up to this. */
const LEAST_SIDE = 2048;

const SUM_TILES = {
  vertex: `#version 300 es
    void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`,
  fragment: `#version 300 es
    precision highp float;
    uniform highp sampler2D counts;
    out vec4 tile;
    void main() {
      const ivec2 size = ivec2(${TILE_WIDTH}, ${TILE_HEIGHT});
      tile = vec4(0.0);
      for (int i = 0; i < size.x * size.y; i++) {
        vec2 pixel = texelFetch(counts, ivec2(gl_FragCoord.xy) * size + ivec2(i % size.x, i / size.x), 0).xy;
        tile = vec4(max(tile.x, pixel.x), tile.yz + pixel, 0.0);
      }
    }`,
};

/** Repeats draw calls into a target of its own, whose depth it keeps like that of the real one. */
export class FragmentCounter {
  constructor(private gl) {
    if (!gl.getExtension("EXT_color_buffer_float") || !gl.getExtension("EXT_float_blend")) {
      throw new Error("Counting needs a WebGL that can blend floats.");
    }
    const width = Math.max(gl.drawingBufferWidth, LEAST_SIDE);
    const height = Math.max(gl.drawingBufferHeight, LEAST_SIDE);
    this.unit = gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    this.sumTiles = linkSources(gl, SUM_TILES);
    this.noVertices = gl.createVertexArray();
    this.keepingState(() => {
      this.tiles = this.createTarget(gl.RGBA32F, Math.ceil(width / TILE_WIDTH), Math.ceil(height / TILE_HEIGHT));
      this.pixels = this.createTarget(gl.RG32F, width, height);
      const depth = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, depth);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depth);
    });
    this.clearDepth();
  }

  clearDepth() {
    const { gl } = this;
    this.keepingState(() => {
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.pixels.target);
      gl.depthMask(true);
      gl.clearBufferfv(gl.DEPTH, 0, [1]);
    });
  }

  /**
   * `total` is what the pixels counted, overdraw included, `worstTotal` the same with each tile at its worst pixel, and
   * `kept` how many were not discarded. A shader that discards or writes depth `testsLate`: hidden pixels run it too.
   */
  count(call, program, testsLate) {
    const { gl } = this;
    return this.keepingState(() => {
      const testsDepth = gl.isEnabled(gl.DEPTH_TEST) && gl.getParameter(gl.DEPTH_BITS) > 0;
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.pixels.target);
      gl.colorMask(true, true, true, true);
      gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
      gl.enable(gl.BLEND);
      gl.blendEquation(gl.FUNC_ADD);
      gl.blendFunc(gl.ONE, gl.ONE);
      if (testsLate || !testsDepth) gl.disable(gl.DEPTH_TEST);
      call.repeat();
      if (testsLate && testsDepth) {
        gl.enable(gl.DEPTH_TEST);
        gl.colorMask(false, false, false, false);
        gl.useProgram(program);
        call.repeat();
        gl.colorMask(true, true, true, true);
      }
      return this.sum(gl.getParameter(gl.VIEWPORT));
    });
  }

  private sum([left, bottom, width, height]) {
    const { gl } = this;
    const x = Math.floor(left / TILE_WIDTH);
    const y = Math.floor(bottom / TILE_HEIGHT);
    const columns = Math.ceil((left + width) / TILE_WIDTH) - x;
    const rows = Math.ceil((bottom + height) / TILE_HEIGHT) - y;
    for (const test of [gl.BLEND, gl.CULL_FACE, gl.SCISSOR_TEST]) gl.disable(test);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.tiles.target);
    gl.viewport(x, y, columns, rows);
    gl.bindVertexArray(this.noVertices);
    gl.useProgram(this.sumTiles);
    gl.activeTexture(gl.TEXTURE0 + this.unit);
    gl.bindTexture(gl.TEXTURE_2D, this.pixels.texture);
    gl.uniform1i(gl.getUniformLocation(this.sumTiles, "counts"), this.unit);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const tiles = new Float32Array(4 * columns * rows);
    gl.readPixels(x, y, columns, rows, gl.RGBA, gl.FLOAT, tiles);
    const error = gl.getError();
    if (error) throw new Error(`WebGL error ${error} while counting pixels.`);
    const sums = [0, 0, 0, 0];
    tiles.forEach((value, at) => (sums[at % 4] += value));
    return { worstTotal: TILE_WIDTH * TILE_HEIGHT * sums[0], total: sums[1], kept: sums[2] };
  }

  private createTarget(format, width, height) {
    const { gl } = this;
    const texture = gl.createTexture();
    const target = gl.createFramebuffer();
    gl.activeTexture(gl.TEXTURE0 + this.unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    return { target, texture };
  }

  /** Babylon remembers WebGL's state, so it must find it as it left it. */
  private keepingState(work) {
    const { gl } = this;
    const get = (name) => gl.getParameter(gl[name]);
    const restorers = [
      ["bindFramebuffer", gl.FRAMEBUFFER, get("FRAMEBUFFER_BINDING")],
      ["bindVertexArray", get("VERTEX_ARRAY_BINDING")],
      ["activeTexture", get("ACTIVE_TEXTURE")],
      ["viewport", ...get("VIEWPORT")],
      ["colorMask", ...get("COLOR_WRITEMASK")],
      ["depthMask", get("DEPTH_WRITEMASK")],
      ["blendEquationSeparate", get("BLEND_EQUATION_RGB"), get("BLEND_EQUATION_ALPHA")],
      ["blendFuncSeparate", ...["BLEND_SRC_RGB", "BLEND_DST_RGB", "BLEND_SRC_ALPHA", "BLEND_DST_ALPHA"].map(get)],
      ...[gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST, gl.SCISSOR_TEST].map((test) => [
        gl.isEnabled(test) ? "enable" : "disable",
        test,
      ]),
    ];
    const result = work();
    for (const [name, ...args] of restorers) gl[name](...args);
    return result;
  }
}
