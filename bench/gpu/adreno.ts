// Runs Mesa's compiler for the Adreno, the Quest 2's family of GPU. Debian builds it for arm64 only, so that build is
// unpacked into the project's cache and run under QEMU, on a stand-in for the GPU's kernel driver.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const HOME = resolve("node_modules/.cache/glypt/adreno");
const ROOT = join(HOME, "root");
const LIBRARIES = join(ROOT, "usr/lib/aarch64-linux-gnu");
const COMPILER = join(HOME, "compile");
const HOST_PACKAGES = ["qemu-user-static", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"];
const ARM_PACKAGES = ["mesa-drm-shim", "mesa-libgallium", "libegl-mesa0", "libegl1", "libgles2"];
/** The stand-in does not know the Quest 2's Adreno 650. This is its nearest relative. */
const GPU_MODEL = 660;

/** Installs what is missing. Where it cannot, it returns what to do. */
export function prepareCompiler() {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  const codename = /^VERSION_CODENAME=(\w+)$/m.exec(release)?.[1];
  if (!/^ID=debian$/m.test(release) || !codename) return "It needs Debian 12 or newer; a container will do.";
  if (!hasHostPackages()) {
    if (process.getuid() !== 0) return `First run: sudo apt-get install ${HOST_PACKAGES.join(" ")}`;
    console.log("  Installing QEMU and a cross compiler…");
    run("apt-get", ["update"]);
    run("apt-get", ["install", "-y", "--no-install-recommends", ...HOST_PACKAGES]);
  }
  if (!existsSync(COMPILER)) {
    console.log("  Fetching Mesa…");
    unpackMesa(codename);
  }
  const libraries = ["libEGL.so.1", "libGLESv2.so.2"].map((name) => join(LIBRARIES, name));
  run("aarch64-linux-gnu-gcc", ["bench/gpu/compile.c", ...libraries, "-Wl,--allow-shlib-undefined", "-o", COMPILER]);
  return undefined;
}

/** The compiler's listing for a program whose shaders are in GLSL ES 3.00. */
export function compile({ vertex, fragment }) {
  const variables = [
    `LD_LIBRARY_PATH=${LIBRARIES}:${join(ROOT, "lib/aarch64-linux-gnu")}`,
    `LD_PRELOAD=${join(LIBRARIES, "libfreedreno_noop_drm_shim.so")}`,
    `__EGL_VENDOR_LIBRARY_DIRS=${join(ROOT, "usr/share/glvnd/egl_vendor.d")}`,
    "MESA_LOADER_DRIVER_OVERRIDE=msm",
    "MESA_SHADER_CACHE_DISABLE=true",
    `FD_GPU_ID=${GPU_MODEL}`,
    // Compile at link time, and print both stages. QEMU would split a value at a comma.
    "FD_MESA_DEBUG=shaderdb",
    "IR3_SHADER_DEBUG=vs fs",
  ];
  const args = ["-L", ROOT, ...variables.flatMap((variable) => ["-E", variable]), COMPILER, vertex, fragment];
  const { status, stdout, stderr } = spawnSync("qemu-aarch64-static", args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`Mesa did not compile a shader:\n${stderr.slice(-2000)}`);
  return `${stdout}${stderr}`.replaceAll("MESA: info: ", "");
}

function hasHostPackages() {
  const { stdout } = spawnSync("dpkg-query", ["-W", "-f=${db:Status-Status} ", ...HOST_PACKAGES], { encoding: "utf8" });
  return stdout === "installed ".repeat(HOST_PACKAGES.length);
}

/** APT gets a state of its own for this, so it needs no root and leaves the system's packages alone. */
function unpackMesa(codename) {
  const state = join(HOME, "apt");
  const archives = join(state, "archives");
  for (const folder of [join(state, "lists/partial"), join(archives, "partial"), ROOT]) {
    mkdirSync(folder, { recursive: true });
  }
  const mirrors = run("apt-get", ["indextargets", "--format", "$(REPO_URI)", `Codename: ${codename}`]);
  const source = `deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${mirrors.split("\n")[0]}`;
  writeFileSync(join(state, "sources.list"), `${source} ${codename} main\n${source} ${codename}-backports main\n`);
  writeFileSync(join(state, "status"), "");
  const options = [
    `Dir::State=${state}`,
    `Dir::State::status=${join(state, "status")}`,
    `Dir::Cache=${state}`,
    `Dir::Etc::SourceList=${join(state, "sources.list")}`,
    "Dir::Etc::SourceParts=-",
    "APT::Architecture=arm64",
    "APT::Architectures=arm64",
    "APT::Install-Recommends=false",
  ].flatMap((option) => ["-o", option]);
  run("apt-get", [...options, "update"]);
  run("apt-get", [...options, "install", "-y", "--download-only", "-t", `${codename}-backports`, ...ARM_PACKAGES]);
  for (const name of readdirSync(archives).filter((name) => name.endsWith(".deb"))) {
    run("dpkg-deb", ["--extract", join(archives, name), ROOT]);
  }
  rmSync(state, { recursive: true });
}

function run(command, args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return execFileSync(command, args, { encoding: "utf8", env, stdio: "pipe", maxBuffer: 2 ** 28 });
}
