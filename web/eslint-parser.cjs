// Babel's parser, which lets ESLint read TypeScript. It asks for eslint-scope by an alias that Debian lacks.
const Module = require("module");

const resolve = Module._resolveFilename;
Module._resolveFilename = (name, ...rest) =>
  resolve(name.replace("@nicolo-ribaudo/eslint-scope-5-internals", "eslint-scope"), ...rest);
module.exports = require("@babel/eslint-parser");
