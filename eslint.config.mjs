import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Which other folders of src each one may import. docs/architecture.md says why. */
const PORTABLE = ["core", "volume", "tools", "paint", "export", "import"];
const HEADSET = [...PORTABLE, "protocol", "visit", "station", "render", "ui"];
const MAY_IMPORT = {
  core: [],
  volume: ["core"],
  tools: ["core", "volume"],
  paint: ["core", "volume"],
  export: ["core", "volume"],
  import: ["core", "volume"],
  protocol: ["core"],
  visit: ["core", "protocol"],
  station: ["core", "protocol", "visit"],
  render: ["core", "volume", "paint"],
  ui: ["core", "protocol", "visit"],
  scenes: HEADSET,
  server: ["core", "volume", "import", "export", "paint", "protocol"],
  booth: ["core", "protocol", "render", "volume", "paint"],
  cli: [...PORTABLE, "protocol", "server"],
};
const USES_BABYLON = ["render", "ui", "scenes", "booth"];
const USES_NODE = ["server", "cli"];

/** One statement does one thing. */
const PLAIN_STATEMENTS = [
  { selector: "SequenceExpression:not(ForStatement > .update)", message: "Write a statement for each part." },
  {
    selector: "AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']",
    message: "Assign each value in a statement of its own.",
  },
  {
    selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
    message: "Declare each value in a statement of its own.",
  },
  {
    selector: "ReturnStatement > [operator='void'], [operator='void'][argument.type!='CallExpression']",
    message: "`void` is only for a promise that nothing waits for.",
  },
];
const PRIVATE_MEMBERS = {
  selector: "MemberExpression[computed=false][property.name=/^_/]",
  message: "Only src/render/babylon-internals.ts touches private members.",
};

/** The rules for the files that lie `depth` folders below src. */
function folderRules(folder, allowed, depth) {
  const barred = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./){${depth}}(${barred.join("|")}|\\.\\.)/`,
      message: `src/${folder} may not import that folder.`,
    },
    ...(USES_BABYLON.includes(folder) ? [] : [{ regex: "^@babylonjs/", message: `src/${folder} knows no Babylon.` }]),
    ...(USES_NODE.includes(folder) ? [] : [{ regex: "^node:", message: `src/${folder} knows no Node.` }]),
  ];
  const hosts = PORTABLE.includes(folder) ? ["window", "document", "navigator", "self", "process", "Buffer"] : [];
  return {
    files: [`src/${folder}/${"*/".repeat(depth - 1)}*`],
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
      "no-restricted-syntax": ["error", ...PLAIN_STATEMENTS],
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
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/render/babylon-internals.ts"],
    rules: { "no-restricted-syntax": ["error", ...PLAIN_STATEMENTS, PRIVATE_MEMBERS] },
  },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  Object.entries(MAY_IMPORT).flatMap(([folder, allowed]) =>
    [1, 2, 3].map((depth) => folderRules(folder, allowed, depth)),
  ),
);
