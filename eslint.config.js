import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, top row first. A folder imports only from rows below it. */
const rows = [
  ['cli', 'console'],
  ['api', 'jobs'],
  ['services'],
  ['store', 'formats'],
  ['partition'],
  ['dispatch'],
  ['grid'],
];
const pureFolders = ['partition', 'dispatch', 'grid'];

const layerRules = rows.flatMap((row, rowIndex) =>
  row.map((folder) => {
    const barred = (folder === 'console' ? rows : rows.slice(0, rowIndex + 1))
      .flat()
      .filter((other) => other !== folder);
    const patterns = [
      { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `${folder}/ may not import from this folder.` },
    ];
    if (pureFolders.includes(folder))
      patterns.push({ regex: '^node:', message: `${folder}/ is pure: no I/O.` });
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default typescript.config(
  { ignores: ['dist', 'coverage', '.vpp-atlas', '**/generated'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    files: ['src/console/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  layerRules,
);
