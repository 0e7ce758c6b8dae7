// Run from the repository's root, to which the paths are relative.
import js from "@eslint/js";
import globals from "globals";

export default [
    js.configs.recommended,
    {
        rules: {
            curly: "error",
            eqeqeq: "error",
            "max-len": ["error", 120],
            "no-eval": "error",
            "no-restricted-properties": [
                "error",
                ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(property => ({
                    property,
                    message: "Names and annotations must stay text.",
                })),
            ],
            "prefer-const": "error",
        },
    },
    { files: ["src/**"], languageOptions: { globals: { ...globals.browser, uPlot: "readonly" } } },
    { files: ["tests/**"], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
];
