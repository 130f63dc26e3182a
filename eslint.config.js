import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Data flows down this list: a folder imports only from those before it. */
const LIBRARY = [
  'lib',
  'codec',
  'model',
  'sources',
  'capture',
  'controls',
  'project',
  'protection',
  'naming',
  'findings',
  'diagnosis',
  'diff',
  'inspection',
  'site',
  'report',
  'input',
];
const LAYERS = [...LIBRARY, 'store', 'worker', 'extension', 'ui'];
const ENTRY_POINTS = [
  'content',
  'background',
  'devtools',
  'popup',
  'options',
  'viewer',
  'preparer',
  'cli',
  'demo',
];
const NODE_ONLY = ['cli', 'demo'];
const WITHOUT_EXTENSION_API = [...LIBRARY, ...NODE_ONLY, 'store', 'worker', 'ui'];

function folderRules(folder) {
  const layer = LAYERS.indexOf(folder);
  const allowed = NODE_ONLY.includes(folder)
    ? LIBRARY
    : layer < 0
      ? LAYERS
      : LAYERS.slice(0, layer);
  const forbidden = [...LAYERS, ...ENTRY_POINTS].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: 'See the layers in docs/architecture.md.',
    },
  ];
  if (!NODE_ONLY.includes(folder))
    patterns.push({ regex: '^node:', message: 'This code runs in a browser.' });
  if (WITHOUT_EXTENSION_API.includes(folder))
    patterns.push({
      regex: '^webextension-polyfill$',
      message: 'Extension APIs stay in extension/ and the entry points.',
    });
  const hostGlobals = LIBRARY.includes(folder)
    ? ['window', 'document', 'chrome', 'browser', 'process', 'Buffer']
    : [];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      // The product sends nothing anywhere.
      'no-restricted-globals': ['error', 'fetch', 'XMLHttpRequest', 'WebSocket', ...hostGlobals],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', 'packages', 'test-results', 'test/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.webextensions } },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'JSXAttribute[name.name="dangerouslySetInnerHTML"], MemberExpression[property.name="innerHTML"]',
          message: 'Text from a state stays text.',
        },
      ],
    },
  },
  [...LAYERS, ...ENTRY_POINTS].map(folderRules),
  {
    files: ['src/ui/widgets/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./(?!\\.\\./lib/)', message: 'A widget knows no view state.' },
          ],
        },
      ],
    },
  },
);
