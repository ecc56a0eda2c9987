import js from '@eslint/js';
import globals from 'globals';

export default [
    js.configs.recommended,
    { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
    { files: ['tests/**', 'tools/**'], languageOptions: { globals: globals.node } },
    {
        files: ['shell/**'],
        languageOptions: { globals: { ...globals.browser, THREE: 'readonly', CodeMirror: 'readonly' } },
        rules: {
            // Users' text must reach the page only as text.
            'no-restricted-properties': [
                'error',
                ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
            ],
        },
    },
];
