import { availableParallelism } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = import.meta.dirname;

/** Tests name the source, and get its build. Node loads that itself, so a worker can keep it from file to file. */
const builtSource = {
  name: 'built-source',
  enforce: 'pre',
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith('.')) return undefined;
    const path = relative(root, resolve(dirname(importer), specifier));
    return /^(grader|reference|problems)[/\\].*\.js$/.test(path) ? join(root, 'dist', path) : undefined;
  },
};

// Reading these can double Node's start-up. Only npm needs them, and package.test.ts gives them back to it.
const { NODE_EXTRA_CA_CERTS: certificates } = process.env;
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  plugins: [builtSource],
  test: {
    provide: { certificates },
    server: { deps: { external: [/\/dist\//] } },
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/setup.ts',
    isolate: false,
    unstubEnvs: true,
    // Tests drive real compilers and browsers. The limit only catches a hang: no test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // One more than there are cores, since many tests wait on a server or a time-out.
    maxWorkers: availableParallelism() + 1,
  },
});
