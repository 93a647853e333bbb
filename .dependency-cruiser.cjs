/** Imports run one way: plugin-sdk <- core <- ui-cli, and plugins see only the SDK. */
module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      comment: 'Interfaces may mention each other; code that runs may not.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'sdk-stands-alone',
      severity: 'error',
      from: { path: '^plugin-sdk/', pathNot: '^plugin-sdk/(examples|templates)/' },
      to: { pathNot: ['^plugin-sdk/', '^(node:)?(os|path)$'] },
    },
    {
      name: 'core-names-no-plugin',
      severity: 'error',
      from: { path: '^core/' },
      to: { path: '^(protocols|plugins|ui-cli)/' },
    },
    {
      name: 'frontends-name-no-plugin',
      severity: 'error',
      from: { path: '^ui-cli/' },
      to: { path: '^(protocols|plugins)/' },
    },
    {
      name: 'plugins-see-only-the-sdk',
      severity: 'error',
      from: { path: '^((?:protocols|plugins)/[^/]+)/' },
      to: {
        path: '^(plugin-sdk|core|protocols|plugins|ui-cli)/',
        pathNot: ['^$1/', '^plugin-sdk/index\\.ts$'],
      },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
