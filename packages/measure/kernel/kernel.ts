// The inner loops of the analysis of IQ, in AssemblyScript with 128-bit SIMD. `src/iq/` lays out the memory.
export { envelope } from './envelope';
export { spectrum, transform } from './fft';
export { holdPeaks, pick, pickWithMagnitudes } from './peaks';
export { addRows, foldRow, holdRatios, sumGroups, sumPairs } from './rows';
