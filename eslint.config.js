import js from "@eslint/js";

export default [
    js.configs.recommended,
    {
        rules: {
            // tsc finds undefined names, and knows the browser's.
            "no-undef": "off",
            eqeqeq: "error",
            "max-len": ["error", 130],
            "max-lines-per-function": ["error", 50],
            "no-shadow": "error",
            "no-var": "error",
            "prefer-const": "error",
            // The user's text must never be read as markup.
            "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" },
                { property: "insertAdjacentHTML" }],
        },
    },
];
