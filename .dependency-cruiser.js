// Holds the source free of import circles. Which package may import which is in eslint.config.js.
export default {
  forbidden: [{ name: 'no-circular', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    includeOnly: '^(packages/[^/]+|library)/src/',
    exclude: '\\.spec\\.ts$|/gen/',
    skipAnalysisNotInRules: true,
  },
};
