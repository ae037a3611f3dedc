import js from "@eslint/js";
import globals from "globals";

// The paths are from the top of the checkout, since the preview's page lies in a crate.
export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { files: ["web/checks/**", "web/bench.js", "web/playground/{site/**,bench.js}"], languageOptions: { globals: globals.node } },
  { files: ["web/playground/workers/**"], languageOptions: { globals: { ...globals.worker, ...globals.serviceworker, SITE: "readonly" } } },
  { files: ["web/playground/page/**"], languageOptions: { globals: { FILES: "readonly" } } },
  { files: ["web/vscode/**"], languageOptions: { globals: globals.node, sourceType: "commonjs" } },
  { files: ["**/page/**", "web/checks/preview.js", "web/checks/playground/**", "web/playground/bench.js", "web/bench.js"], languageOptions: { globals: globals.browser } },
];
