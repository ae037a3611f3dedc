import js from "@eslint/js";
import globals from "globals";

// The paths are from the top of the checkout, since the preview's page lies in a crate.
export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { files: ["web/checks/**", "web/bench.js"], languageOptions: { globals: globals.node } },
  { files: ["web/vscode/**"], languageOptions: { globals: globals.node, sourceType: "commonjs" } },
  { files: ["**/page/**", "web/checks/preview.js", "web/bench.js"], languageOptions: { globals: globals.browser } },
];
