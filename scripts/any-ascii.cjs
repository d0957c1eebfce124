// The entry of that library's own bundle. Its users import a default, which for CommonJS is the whole export.
// eslint-disable-next-line @typescript-eslint/no-require-imports
module.exports = require('any-ascii').default;
