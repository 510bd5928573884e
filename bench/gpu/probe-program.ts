// Runs in the page: an instrumented copy of a program, which can stand in for it in a draw call.

/** `prepare` may change the program before it is linked. */
export function linkSources(gl, { vertex, fragment }, prepare = (_program) => {}) {
  const program = gl.createProgram();
  for (const [stage, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  prepare(program);
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  return program;
}

export function buildProbe(gl, original, sources) {
  return linkSources(gl, sources, (probe) => {
    for (let i = 0; i < gl.getProgramParameter(original, gl.ACTIVE_ATTRIBUTES); i++) {
      const { name } = gl.getActiveAttrib(original, i);
      if (!name.startsWith("gl_")) gl.bindAttribLocation(probe, gl.getAttribLocation(original, name), name);
    }
    gl.transformFeedbackVaryings(probe, ["probeVertex"], gl.INTERLEAVED_ATTRIBS);
  });
}

/** Makes the probe the current program, with the uniforms that the original has now. */
export function useProbe(gl, original, probe) {
  gl.useProgram(probe);
  for (let i = 0; i < gl.getProgramParameter(probe, gl.ACTIVE_UNIFORM_BLOCKS); i++) {
    const block = gl.getUniformBlockIndex(original, gl.getActiveUniformBlockName(probe, i));
    gl.uniformBlockBinding(probe, i, gl.getActiveUniformBlockParameter(original, block, gl.UNIFORM_BLOCK_BINDING));
  }
  for (let i = 0; i < gl.getProgramParameter(original, gl.ACTIVE_UNIFORMS); i++) {
    const { name, size, type } = gl.getActiveUniform(original, i);
    for (let element = 0; element < size; element++) {
      const fullName = name.replace(/\[0\]$/, `[${element}]`);
      const from = gl.getUniformLocation(original, fullName);
      if (from) setUniform(gl, gl.getUniformLocation(probe, fullName), type, gl.getUniform(original, from));
    }
  }
}

function setUniform(gl, location, type, value) {
  const matrixSide = [gl.FLOAT_MAT2, gl.FLOAT_MAT3, gl.FLOAT_MAT4].indexOf(type) + 2;
  const values = value.length ? [...value] : [value];
  const isFloat = type === gl.FLOAT || value instanceof Float32Array;
  const isUnsigned = type === gl.UNSIGNED_INT || value instanceof Uint32Array;
  if (matrixSide > 1) gl[`uniformMatrix${matrixSide}fv`](location, false, value);
  else gl[`uniform${values.length}${isFloat ? "f" : isUnsigned ? "ui" : "i"}v`](location, values.map(Number));
}
