import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "fuzz", "out"] },
  js.configs.recommended,
  { files: ["runtime/view/page/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tests/judged/*.js"], languageOptions: { globals: { ...globals.browser, ...globals.node, Cesium: "readonly" } } },
];
