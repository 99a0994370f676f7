const LAYERS = [
  'math',
  'errors',
  'spline',
  'subdivision',
  'shell',
  'mesh',
  'check',
  'solid',
  'document',
  'steps',
  'formats',
  'service',
  'library',
  'disk',
  'cli',
];

const oneWay = LAYERS.slice(0, -1).map((layer, index) => ({
  name: `${layer}-uses-only-earlier-layers`,
  from: { path: `^core/src/${layer}/` },
  to: { path: `^core/src/(${LAYERS.slice(index + 1).join('|')})/` },
}));

const rules = [
  ...oneWay,
  { name: 'no-cycles', comment: 'Imports of types count too.', from: {}, to: { circular: true } },
  {
    name: 'core-has-no-interface',
    from: { path: '^core/' },
    to: { path: '^(renderer|electron)/|node_modules/(electron|solid-js|@babylonjs|@kobalte)/' },
  },
  {
    name: 'only-disk-and-command-line-use-node',
    from: { path: '^(core/src|renderer)/', pathNot: '^core/src/(disk|cli)/' },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'only-solid-uses-open-cascade',
    from: { pathNot: '^core/src/solid/' },
    to: { path: 'node_modules/replicad-opencascadejs/' },
  },
  {
    name: 'samples-use-only-the-public-library',
    from: { path: '^scripts/samples/' },
    to: { pathNot: '^scripts/samples/|^core/src/index\\.ts$', dependencyTypesNot: ['core'] },
  },
  {
    name: 'only-previews-use-manifold',
    from: { pathNot: '^core/src/steps/preview/' },
    to: { path: 'node_modules/manifold-3d/' },
  },
  {
    name: 'heavy-work-stays-behind-the-protocol',
    comment:
      'The document layer is held to the same rule because the window imports it. A step must end with its topology stored, so that one file may join.',
    from: { path: '^(renderer|core/src/document)/', pathNot: '\\.worker\\.ts$|/with-topology\\.ts$' },
    to: {
      path: '^core/src/(mesh|check|solid|steps|formats|service|disk|cli|subdivision/(refine|limit)|shell/(join|from-cage))/',
      dependencyTypesNot: ['type-only'],
    },
  },
];

module.exports = {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
