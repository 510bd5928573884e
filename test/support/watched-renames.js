// Loaded into a command before its own code: prints each rename and sync, and whether the renamed file was open.
const fs = require("node:fs");
const { renameSync, fsyncSync } = fs;

function pathOf(descriptor) {
  try {
    return fs.readlinkSync(`/proc/self/fd/${descriptor}`);
  } catch {
    return "";
  }
}

fs.renameSync = (from, to) => {
  const open = fs.readdirSync("/proc/self/fd").map(pathOf);
  console.error(JSON.stringify({ renamed: from, to, wasOpen: open.includes(from) || open.includes(to) }));
  renameSync(from, to);
};
fs.fsyncSync = (descriptor) => {
  console.error(JSON.stringify({ synced: pathOf(descriptor) }));
  fsyncSync(descriptor);
};
