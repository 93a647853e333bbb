import 'reflect-metadata';
import fc from 'fast-check';

// Seeded and quick by default. FUZZ_RUNS=100000 turns every property test into a long random run.
const runs = process.env.FUZZ_RUNS;
fc.configureGlobal(runs ? { numRuns: Number(runs) } : { seed: 1978, numRuns: 200 });
