import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { files: ["checks/**", "bench/*.js"], languageOptions: { globals: globals.node } },
  { files: ["editors/**"], languageOptions: { globals: globals.node, sourceType: "commonjs" } },
  { files: ["**/page/**", "*/preview.js"], languageOptions: { globals: globals.browser } },
];
