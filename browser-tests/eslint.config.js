import js from '@eslint/js';
import globals from 'globals';

// Paths start at the project's root, where `run` calls ESLint.
export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ['bundles/report/**/*.js'], languageOptions: { sourceType: 'script' } },
  { files: ['bundles/web/**/*.js'], languageOptions: { globals: { statmuxCharts: 'readonly' } } },
  { files: ['browser-tests/*.js'], languageOptions: { globals: globals.node } },
];
