const LAYERS = [
  'math',
  'errors',
  'spline',
  'subdivision',
  'shell',
  'text',
  'mesh',
  'check',
  'hydrostatics',
  'unroll',
  'solid',
  'document',
  'steps',
  'formats',
  'drawing',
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

/**
 * All the core's code that may run in the window: document edits, and work on one curve, face or selection.
 * By folder of core/src; `*` is all that the folder holds. Types may be imported from anywhere.
 */
const WINDOW_MAY_IMPORT = {
  math: '*',
  errors: '*',
  spline: 'basis hull-tree kink-angles point-gaps',
  'spline/compiled': '*',
  'spline/construct': 'extrude follow match-curve offset-plane section-order shapes',
  'spline/construct/sections': 'outline',
  'spline/curve':
    'closest-point corners evaluate fit interpolate intersect join knots length match-corners primitives radius-law ruler shape split stray',
  'spline/forms': '*',
  'spline/knots': '*',
  'spline/surface':
    'closest-point creases evaluate normal patch-tree plane-of primitives ray-hit rebuild revolve split',
  subdivision: 'scheme-names types',
  'subdivision/edit': 'adjacency chains directions fans limits loop-strip mitre queries symmetry targets',
  'subdivision/edit/operations': 'sharpness',
  shell: `bezier-faces bezier-set bounds bridge-gaps conversion-tolerance edges face face-ids face-sources isocurve-cuts
    locate name-faces sides topology with-loops wrap-loops`,
  'shell/construct': 'extrusion-groups faces primitives segment-names',
  'shell/fill': 'planar-faces',
  'shell/outline': 'chord face-outline plane-curve-queries slide-to-foot surface-kinks trim-curve',
  'shell/region':
    'arc arc-queries arrangement contacts curve-arcs divided-domain plane-curve plane-graph split-at-knots',
  'shell/seams': 'find-seams tied-weights',
  hydrostatics: 'figures water-density',
  document: `cage-geometry control-net create detached face-materials file-types fonts limits migrations move-points object-change
    object-state packed-lists patches shell-geometry topology-state transform units`,
  'document/construction': `call catalogue chains copy-parts curve-sides description edits extract finish follow-set graph likeness
    match-parts outdated part-keys results seam-text state transform`,
  'document/organise': '*',
  'document/splines': 'set-shape spline-target weights',
  drawing: 'options',
};

const windowModules = Object.entries(WINDOW_MAY_IMPORT).flatMap(([folder, names]) =>
  names.split(/\s+/).map((name) => `^core/src/${folder}/${name === '*' ? '' : `${name}\\.(ts|json)$`}`),
);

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
    name: 'only-its-format-uses-rhino3dm',
    from: { pathNot: '^core/src/formats/rhino/' },
    to: { path: 'node_modules/rhino3dm/' },
  },
  {
    name: 'only-previews-use-manifold',
    from: { pathNot: '^core/src/steps/preview/' },
    to: { path: 'node_modules/manifold-3d/' },
  },
  {
    name: 'window-imports-only-what-is-listed',
    comment:
      'Call the core through the protocol. If the work is cheap on a model of any size, add it to WINDOW_MAY_IMPORT.',
    // Listed modules are held to the list too, so that nothing else gets in through them.
    from: { path: ['^renderer/', ...windowModules], pathNot: '\\.worker\\.ts$' },
    to: { path: '^core/', pathNot: windowModules, dependencyTypesNot: ['type-only'] },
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
