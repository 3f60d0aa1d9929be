import fc from 'fast-check';

fc.configureGlobal({ seed: 20220, numRuns: 60 });
