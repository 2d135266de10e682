/** Runs before each test file. */
import fc from 'fast-check';
import { vi } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.FAST_CHECK_SEED ?? 1956), numRuns: 200 });

// A worker keeps the build loaded from file to file. The tests' own modules start afresh, with their clean-up hooks.
vi.resetModules();
