root: true
extends: eslint:recommended
parser: ./eslint-parser.cjs
parserOptions:
  requireConfigFile: false
  sourceType: module
  babelOptions: { parserOpts: { plugins: [typescript] } }
rules:
  # tsc checks these, and knows the types.
  no-dupe-class-members: off
  no-redeclare: off
  no-undef: off
  no-unused-vars: off

  eqeqeq: error
  max-len: [error, { code: 120, ignoreRegExpLiterals: true }]
  no-console: error
  no-eval: error
  no-implied-eval: error
  no-new-func: error
  no-throw-literal: error
  no-var: error
  prefer-const: error
  no-restricted-syntax:
    - error
    - selector: TSAnyKeyword
      message: Name the type, or use unknown.
    - selector: MemberExpression[property.name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]
      message: Users' text must stay text. Build elements, and set textContent.
