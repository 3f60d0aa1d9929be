import type { Config } from 'jest';

const common: Config = {
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  setupFiles: ['<rootDir>/lib/testing/seed.ts'],
  // Looked up through Jest's sandbox, these make numerical loops many times slower.
  sandboxInjectedGlobals: ['Math', 'Float64Array', 'Number'],
};

const config: Config = {
  // The default would be one worker on two cores; each simulation takes over 500 MB.
  maxWorkers: 2,
  testTimeout: 240_000,
  projects: [
    {
      ...common,
      displayName: 'quick',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: ['/node_modules/', '\\.(long|install)\\.test\\.ts$'],
    },
    { ...common, displayName: 'long', testMatch: ['**/*.long.test.ts'] },
    { ...common, displayName: 'install', testMatch: ['**/*.install.test.ts'] },
  ],
};

export default config;
