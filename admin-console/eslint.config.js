import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'prefer-const': 'error',
      'no-var': 'error',
      'no-shadow': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/]',
          message: "Callers' text must stay text: build elements instead.",
        },
      ],
    },
  },
  { files: ['src/main/**'], languageOptions: { globals: globals.browser } },
  { files: ['src/test/**'], languageOptions: { globals: globals.node } },
];
