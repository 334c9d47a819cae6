import js from "@eslint/js";
import tseslint from "typescript-eslint";

// A folder may import only those after it.
const layers = ["cli", "api", "dashboards", "infra", "workflows", "activities", "store", "files", "solver"];

const restrictImports = (folder, patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});
const importsOf = (folders) => `^(\\.\\./)+(${folders.join("|")})/`;

const extraPatterns = {
  solver: [{ regex: "^node:", message: "The solver is pure numerics: no I/O." }],
  workflows: [
    {
      regex: `^node:|${importsOf(["activities", "store", "files", "solver"])}`,
      allowTypeImports: true,
      message: "Workflows are deterministic and see types only.",
    },
  ],
};

export default tseslint.config(
  { ignores: ["dist", "**/generated"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["scripts/**", "examples/**"], rules: { "no-undef": "off" } }, // tsc checks these names
  layers.map((folder, depth) =>
    restrictImports(folder, [
      { regex: importsOf(["bench", "tests", ...layers.slice(0, depth)]), message: "Imports point down the layers." },
      ...(extraPatterns[folder] ?? []),
    ]),
  ),
  {
    files: [...layers, "bench"].map((folder) => `${folder}/**/*.ts`),
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
);
