// Rewrites shaders in GLSL ES 3.00, as the page hands them to WebGL, so that they report on themselves.

/** Small enough to stand in an instruction, and no constant that a shader is likely to have. */
export const FIRST_LOOP_TAG = 401;

const FRAGMENT_OUTPUT = /(?:layout\s*\([^)]*\)\s*)?\bout\s+((?:\w+p\s+)?vec4\s+(\w+)\s*;)/;

/** Makes each loop leave its number in the compiled code, where `readStage` finds it. */
export function tagLoops(source, stage) {
  const tag = (number) => `probeTag = (probeTag * 3) ^ ${FIRST_LOOP_TAG + number};`;
  const result = stage === "vertex" ? "gl_Position" : FRAGMENT_OUTPUT.exec(source)[2];
  const declarations = "uniform highp int probeSeed; highp int probeTag;";
  return wrapMain(onEachTrip(source, tag), declarations, "probeTag = probeSeed;", `${result} += float(probeTag);`);
}

/** A shader that reports the instructions that it executes, given what its parts cost. */
export function countInstructions(source, stage, { straight, afterDiscard, loops }) {
  const counted = onEachTrip(source, (number) => `probeCount += ${loops[number] ?? 0}.0;`);
  return report(counted, stage, straight, afterDiscard);
}

/** A shader that reports its texture fetches. */
export function countFetches(source, stage) {
  let counted = source;
  for (const { index } of [...source.matchAll(/\b(texture(Lod|Grad)?|texelFetch)\s*\(/g)].reverse()) {
    const end = closingBracket(counted, counted.indexOf("(", index)) + 1;
    counted = `${counted.slice(0, index)}(probeCount += 1.0, ${counted.slice(index, end)})${counted.slice(end)}`;
  }
  return report(counted, stage, 0, 0);
}

/** A vertex reports in `probeVertex`, and a pixel in its colour: the count, and 1 unless it was discarded. */
function report(source, stage, straight, afterDiscard) {
  const start = `probeCount = ${straight}.0;`;
  if (stage === "vertex") {
    return wrapMain(source, "highp float probeCount; out highp float probeVertex;", start, "probeVertex = probeCount;");
  }
  const discard = `if (probeResult.y > 0.0) probeResult = vec4(probeCount - ${afterDiscard}.0, 0.0, 0.0, 0.0);`;
  return wrapMain(
    source.replace(FRAGMENT_OUTPUT, "$1").replace(/\bdiscard\s*;/g, `{ ${discard} }`),
    "highp float probeCount; out highp vec4 probeResult;",
    `${start} probeResult = vec4(1.0);`,
    "if (probeResult.y > 0.0) probeResult.x = probeCount;",
  );
}

/** Runs `statement(number)` at the start of each trip through each loop. Loops are numbered as they stand. */
function onEachTrip(source, statement) {
  const bodies = [];
  for (const { 0: keyword, index } of source.matchAll(/\bdo\b|\b(for|while)\s*\(/g)) {
    const body = keyword === "do" ? index + 2 : closingBracket(source, index + keyword.length - 1) + 1;
    const endsDoLoop = /^\s*;/.test(source.slice(body));
    if (!endsDoLoop) bodies.push(body);
  }
  let result = source;
  for (let number = bodies.length - 1; number >= 0; number--) {
    // A condition that is always true fits before any body, with or without braces.
    result = `${result.slice(0, bodies[number])} if (probeTrip${number}()) ${result.slice(bodies[number])}`;
  }
  const prototypes = bodies.map((_, number) => `bool probeTrip${number}();`);
  const functions = bodies.map((_, number) => `bool probeTrip${number}() { ${statement(number)} return true; }`);
  return `${declare(result, prototypes.join("\n"))}\n${functions.join("\n")}`;
}

function wrapMain(source, declarations, before, after) {
  const renamed = declare(source, declarations).replace(/\bvoid\s+main\b/, "void probedMain");
  return `${renamed}\nvoid main() { ${before} probedMain(); ${after} }`;
}

function declare(source, declarations) {
  return source.replace(/^#version.*\n/, (line) => `${line}${declarations}\n`);
}

function closingBracket(text, opening) {
  let depth = 0;
  for (let at = opening; at < text.length; at++) {
    if (text[at] === "(") depth++;
    if (text[at] === ")") depth--;
    if (depth === 0) return at;
  }
  throw new Error("A shader has an unclosed bracket.");
}
