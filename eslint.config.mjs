import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Which other folders of src each one may import. docs/architecture.md says why. */
const MAY_IMPORT = {
  volume: [],
  tools: ["volume"],
  export: ["volume"],
  import: ["volume"],
  paint: ["volume"],
  visit: ["volume"],
  render: ["volume", "paint"],
  ui: ["visit"],
  scenes: ["volume", "tools", "export", "import", "paint", "visit", "render", "ui"],
  server: ["volume", "import", "export", "paint", "visit"],
  booth: ["visit", "render", "volume", "paint"],
  cli: ["volume", "tools", "export", "import", "paint", "visit", "server"],
};
const PORTABLE = ["volume", "tools", "export", "import", "paint"];
const USES_BABYLON = ["render", "ui", "scenes", "booth"];
const USES_NODE = ["server", "cli"];

function folderRules([folder, allowed]) {
  const barred = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join("|")}|assets|test|bench)/`,
      message: `src/${folder} may not import that folder.`,
    },
    ...(USES_BABYLON.includes(folder) ? [] : [{ regex: "^@babylonjs/", message: `src/${folder} knows no Babylon.` }]),
    ...(USES_NODE.includes(folder) ? [] : [{ regex: "^node:", message: `src/${folder} knows no Node.` }]),
  ];
  const hosts = PORTABLE.includes(folder) ? ["window", "document", "navigator", "self", "process", "Buffer"] : [];
  return {
    files: [`src/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-restricted-globals": ["error", ...hosts] },
  };
}

export default typescript.config(
  { ignores: ["dist", "data", "assets/built", "test-output", "**/*.{glsl,css,html}"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
      "max-lines": ["error", 350],
    },
  },
  {
    files: ["test/**", "bench/**"],
    languageOptions: { globals: { ...globals.jest, quest: "readonly", IWER: "readonly" } },
  },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  Object.entries(MAY_IMPORT).map(folderRules),
);
