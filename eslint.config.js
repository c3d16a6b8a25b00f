import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "dist/", "test-results/", "playwright-report/"] },
  js.configs.recommended,
  {
    // Tests and benchmarks run in Node and hand functions to the page, so one file can use both.
    languageOptions: { globals: { ...globals.browser, ...globals.serviceworker, ...globals.node } },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
