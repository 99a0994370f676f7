import js from '@eslint/js';
import solid from 'eslint-plugin-solid/configs/typescript';
import globals from 'globals';
import ts from 'typescript-eslint';

export default ts.config(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 600],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{core,electron,renderer}/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['renderer/**/*.tsx'],
    ...solid,
    // These run their callback at once, so there is nothing to track.
    rules: {
      ...solid.rules,
      'solid/reactivity': [
        'warn',
        { customReactiveFunctions: ['guard', 'attempt', 'commit', 'preview', 'createLiveQuery'] },
      ],
    },
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    rules: {
      'no-alert': 'error',
      'no-restricted-properties': ['error', { property: 'innerHTML', message: "Users' text stays text." }],
      'no-restricted-imports': [
        'error',
        { name: '@babylonjs/core', message: 'Import by deep path: the root adds 6 MB.' },
        { name: 'lucide-solid', message: 'Import from lucide-solid/icons/<name>.', allowTypeImports: true },
      ],
    },
  },
);
