import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DomUtils, parseDocument } from "htmlparser2";
import { installService, removeService } from "../../src/cli/service/service-command";
import { SERVICE_PLANS } from "../../src/cli/service/service-plans";
import { GLYPT, glypt, removeScratchFolders, scratchFolder } from "../support/command";

afterAll(removeScratchFolders);

const AWKWARD = '/srv/100% "A&B" <$HOME>';
const hasSystemd = spawnSync("systemd-analyze", ["--version"]).status === 0;
if (!hasSystemd) console.warn("The check of the systemd unit is skipped: systemd-analyze is not installed.");

function textsOf(xml, tag) {
  return DomUtils.getElementsByTagName(tag, parseDocument(xml, { xmlMode: true })).map(DomUtils.textContent);
}

(hasSystemd ? test : test.skip)("systemd accepts the unit, and reads an awkward path as it was given", () => {
  const unit = join(scratchFolder(), "glypt.service");
  writeFileSync(unit, glypt("service", "--print", "--data", AWKWARD, "--port", "9000", "--http").stdout);
  const verify = (env) =>
    spawnSync("systemd-analyze", ["verify", unit], { encoding: "utf8", env: { ...process.env, ...env } });
  expect(verify({})).toMatchObject({ status: 0, stdout: "", stderr: "" });
  // At this level it prints the unit as it understood it.
  const [, commandLine] = /Command Line: (.*)/.exec(verify({ SYSTEMD_LOG_LEVEL: "debug" }).stdout);
  const words = spawnSync("sh", ["-c", `printf '%s\\n' ${commandLine}`], { encoding: "utf8" }).stdout;
  expect(words.trim().split("\n")).toEqual([
    process.execPath,
    GLYPT,
    "serve",
    "--data",
    AWKWARD,
    "--port",
    "9000",
    "--http",
  ]);
});

test("the files for macOS and Windows keep paths as text, and say that they are untried", () => {
  const { stdout, stderr } = glypt("service", "--system", "macos", "--data", AWKWARD);
  expect(textsOf(stdout, "string")).toEqual(expect.arrayContaining([GLYPT, "serve", AWKWARD]));
  expect(stderr).toMatch(/not been tried on macOS/);

  const command = ["C:\\Program Files\\node.exe", "serve", "--data", "D:\\A&B\\"];
  const plan = SERVICE_PLANS.windows({ command, data: "D:\\A&B\\", user: "Booth", home: "", isRoot: false });
  expect(textsOf(plan.text, "Arguments")).toEqual(['"serve" "--data" "D:\\A&B\\\\"']);
  expect(plan.install[0]).toContain("D:\\A&B\\glypt-task.xml");
  expect(plan.notes.at(-1)).toMatch(/not been tried on Windows/);
});

test("installing writes the unit and enables it, a refusal leaves no file, and removing undoes it", () => {
  const home = scratchFolder();
  const log = join(home, "log");
  const plan = SERVICE_PLANS.linux({ command: ["/bin/true"], data: home, user: "booth", home, isRoot: false });
  // The commands are written down, not run, so that this computer's own services stay as they are.
  const noted = (commands) => commands.map((words) => ["sh", "-c", 'echo "$@" >> "$0"', log, ...words]);
  expect(() => installService({ ...plan, install: [["sh", "-c", "echo No bus >&2; exit 1"]] })).toThrow(/No bus/);
  expect(existsSync(plan.path)).toBe(false);
  installService({ ...plan, install: noted(plan.install) });
  expect(readFileSync(join(home, ".config/systemd/user/glypt.service"), "utf8")).toContain("WantedBy=default.target");
  removeService({ ...plan, remove: noted(plan.remove) });
  expect(existsSync(plan.path)).toBe(false);
  expect(readFileSync(log, "utf8")).toMatch(/enable-linger booth\n.*--user enable glypt.*\n.*--user disable --now/);
});

test("a service that could not work is refused", () => {
  expect(glypt("service", "--print", "--port", "0").stderr).toMatch(/fixed --port/);
  expect(glypt("service", "--print", "--cert", "a.pem").stderr).toMatch(/both --cert and --key/);
  expect(glypt("service", "--print", "--data", "a\nExecStartPre=b").stderr).toMatch(/one line/);
});
