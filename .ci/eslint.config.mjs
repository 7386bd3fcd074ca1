// It imports nothing, so that `npx eslint` is all that is needed.
const browser = `addEventListener atob Blob clearTimeout createImageBitmap DecompressionStream devicePixelRatio document getComputedStyle
history innerHeight innerWidth location Path2D performance requestAnimationFrame ResizeObserver Response setTimeout
TextDecoder URL window`;
const rules = `eqeqeq no-const-assign no-dupe-keys no-eval no-fallthrough no-implied-eval no-new-func
no-redeclare no-self-assign no-shadow no-undef no-unreachable no-unsafe-optional-chaining no-unused-vars no-var
prefer-const semi use-isnan valid-typeof`;
const each = (words, value) => Object.fromEntries(words.split(/\s+/).map((word) => [word, value]));

export default [
  {
    languageOptions: { ecmaVersion: 2023, sourceType: "module", globals: each(browser, "readonly") },
    rules: {
      ...each(rules, "error"),
      "max-len": ["error", 120],
      // Users' text must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
