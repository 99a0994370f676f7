import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.BATTEN_SEED ?? 1), numRuns: 40 });
