// Part of every page under `npm run dev`: reloads it when there is a new build.
let loaded;
setInterval(async () => {
  const response = await fetch("/build.txt").catch(() => undefined);
  const build = response?.ok && (await response.text());
  if (build && build !== (loaded ??= build)) location.reload();
}, 1000);
