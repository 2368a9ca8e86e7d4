export { type SyntheticCapture, type SynthOptions, synthesizeIq, type Tone } from './synthesize';
export { synthesizeTrace } from './trace';
