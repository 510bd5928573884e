const path = require("node:path");
const HtmlPlugin = require("html-webpack-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const webpack = require("webpack");
const { version } = require("./package.json");

/** Each page's script and template. */
const PAGES = {
  headset: ["scenes/exhibit/headset", "scenes/exhibit/headset.html"],
  booth: ["booth/booth", "booth/page.html"],
  wall: ["booth/wall", "booth/page.html"],
  visitor: ["booth/visitor", "booth/page.html"],
  kiosk: ["booth/kiosk/kiosk", "booth/kiosk/kiosk.html"],
  home: ["booth/take-home/home", "booth/take-home/home.html"],
};
/** The page of the published site. Its paths are relative, since a web host may serve it under any path. */
const SITE_PAGE = "home";

/** A plugin that lists every script and style sheet which that page can load, for `glypt publish` to copy. */
function listSiteFiles(compiler) {
  compiler.hooks.thisCompilation.tap("listSiteFiles", (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
    compilation.hooks.processAssets.tap({ name: "listSiteFiles", stage }, (assets) => {
      const chunks = compilation.entrypoints.get(SITE_PAGE).getEntrypointChunk().getAllReferencedChunks();
      const scripts = [...chunks].flatMap((chunk) => [...chunk.files]);
      const styles = String(assets[`${SITE_PAGE}.html`].source()).match(/app\/[\w.-]+\.css/g) ?? [];
      const list = JSON.stringify([...scripts, ...styles].sort());
      compilation.emitAsset(`${SITE_PAGE}.json`, new webpack.sources.RawSource(list));
    });
  });
}

/** The server sends it as /service-worker.js, after the list of the files that it keeps. */
const SERVICE_WORKER = { import: "./src/station/service-worker", filename: "service-worker.body.js" };

/**
 * The packages that the command loads from node_modules, because they have native code or read files of their own, or
 * are large and seldom needed. All others are bundled: finding and reading their files took half of a server's start.
 */
const UNBUNDLED = [
  "libsql",
  "piscina",
  "draco3dgltf",
  "meshoptimizer",
  "selfsigned",
  "@peculiar/x509",
  "@gltf-transform/core",
  "@gltf-transform/extensions",
];

function common(name, mode) {
  return {
    name,
    mode,
    context: __dirname,
    devtool: false,
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: require.resolve("./scripts/typescript-loader.js") },
        { test: /\.glsl$/, type: "asset/source" },
        { test: /\.css$/, type: "asset/resource", generator: { filename: "app/[name].[contenthash:8][ext]" } },
      ],
    },
    cache: { type: "filesystem", buildDependencies: { config: [__filename] } },
    performance: false,
  };
}

module.exports = (mode = "production") => [
  {
    ...common("web", mode),
    entry: {
      "service-worker": SERVICE_WORKER,
      ...Object.fromEntries(
        Object.entries(PAGES).map(([name, [script]]) => [
          name,
          [`./src/${script}`, ...(mode === "development" ? ["./scripts/reload.js"] : [])],
        ]),
      ),
    },
    output: {
      path: path.join(__dirname, "dist/web"),
      publicPath: "/",
      filename: "app/[name].[contenthash:8].js",
      // scripts/assets.mjs fills that folder, and scripts/files.mjs looks after the compressed copies.
      clean: { keep: /^assets|\.(gz|br)$/ },
    },
    optimization: {
      // With short names, many modules have a getter of the same name. V8 then keeps their exports in hash tables, and
      // inlines no call from one module into another, which makes the tools take half as long again.
      mangleExports: false,
      minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.esbuildMinify })],
    },
    plugins: [
      ...Object.entries(PAGES).map(
        ([name, [, template]]) =>
          new HtmlPlugin({
            template: `src/${template}`,
            filename: `${name}.html`,
            chunks: [name],
            publicPath: name === SITE_PAGE ? "./" : "/",
          }),
      ),
      listSiteFiles,
    ],
  },
  {
    ...common("node", mode),
    target: "node20",
    entry: { glypt: "./src/cli/glypt", jobs: "./src/server/jobs" },
    output: { path: path.join(__dirname, "dist/node"), library: { type: "commonjs2" }, clean: true },
    externals: Object.fromEntries(UNBUNDLED.map((name) => [name, `commonjs ${name}`])),
    node: { __dirname: false },
    optimization: { minimize: false },
    plugins: [
      new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "glypt.js" }),
      new webpack.DefinePlugin({ GLYPT_RELEASE: JSON.stringify(version) }),
    ],
  },
];
