import 'reflect-metadata';
import fc from 'fast-check';

// No test, nor a program that one starts, may reach the user's keyring.
process.env.MUDLARK_KEYRING = 'off';

// Seeded and quick by default. FUZZ_RUNS=100000 turns every property test into a long random run.
const runs = process.env.FUZZ_RUNS;
fc.configureGlobal(runs ? { numRuns: Number(runs) } : { seed: 1978, numRuns: 200 });
