import { completeLimits, type Limits, type ResolvedLimits } from '@imt/core';
import { planSweeps } from '@imt/measure';
import { simulateTransmitter, type Transmitter } from '@imt/synth';
import { type Connect, toBytes, toText } from '../link';
import { carrierBand, safeAttenuationDb } from '../run/input-level';
import { DIALECTS } from './dialects';
import type { SimulatedFault } from './faults';
import { FAULT_AT, SimulatedInstrument } from './instrument';
import { takeMessage } from './syntax';

/** A good analyzer's noise with no attenuation and no preamplifier, in dBm/Hz. */
const GOOD_NOISE = -155;
const NOTCH_DB = 60;
/** A message longer than this is none, and the connection is closed. */
const MOST_BYTES = 1 << 16;

/** A simulated bench. */
export interface SimulatorOptions {
  /** The dialect that it speaks. */
  analyzer: 'keysight' | 'rs';
  /** By default a clean one for the limits. */
  transmitter?: Transmitter;
  /** A pad between the transmitter and the analyzer, in dB. */
  pathLossDb?: number;
  /**
   * The analyzer's noise with no attenuation, in dBm/Hz. By default it is low enough that no sweep needs a notch, which
   * may be lower than any real analyzer's.
   */
  noiseDbmPerHz?: number;
  faults?: readonly SimulatedFault[];
  /** How late a late reply is, in seconds; 12 by default. */
  lateS?: number;
}

/** A simulated analyzer with a simulated transmitter on its input. All that it shows is synthetic. */
export interface Simulator {
  /** Opens a link to it. Its settings outlast each link. */
  connect: Connect;
  /** Fits a notch that takes 60 dB off the carrier and nothing off the rest, or takes it out. */
  fitNotch(fitted: boolean): void;
  /** Its noise with no attenuation, in dBm/Hz. */
  noiseDbmPerHz: number;
}

function quietEnough(limits: ResolvedLimits, pathLossDb: number): number {
  const { sweeps } = planSweeps(limits, { prescan: true });
  const lossDb = pathLossDb + Math.max(safeAttenuationDb(limits, pathLossDb), 10);
  return Math.min(GOOD_NOISE, ...sweeps.map(({ noiseFloorDbmPerHz }) => (noiseFloorDbmPerHz ?? 0) - lossDb - 6));
}

/** Simulates a spectrum analyzer that speaks SCPI, with a transmitter for a profile at an operating point. */
export function simulateAnalyzer(given: Limits, options: SimulatorOptions): Simulator {
  const limits = completeLimits(given);
  const { transmitter = simulateTransmitter(limits), pathLossDb = 0, lateS = 12 } = options;
  const { noiseDbmPerHz = quietEnough(limits, pathLossDb) } = options;
  const faults = new Set(options.faults);
  const makesHarmonic = faults.has('own-spur');
  const bench = { transmitter, carriers: carrierBand(limits), pathLossDb, noiseDbmPerHz, notchDb: 0, makesHarmonic };
  const instrument = new SimulatedInstrument(DIALECTS[options.analyzer], bench, faults);
  let [connections, replies] = [0, 0];

  const connect: Connect = async ({ onData, onClose }) => {
    if (connections++ && faults.has('one-connection')) throw new Error('the connection was refused');
    let [input, open, sent] = ['', true, Promise.resolve()];
    const waits = new Set<ReturnType<typeof setTimeout>>();
    const close = (): void => {
      open = false;
      for (const timer of waits) clearTimeout(timer);
    };
    const drop = (): void => {
      close();
      onClose();
    };
    /** Replies leave in their order, however late one is. */
    const emit = (text: string, afterS?: number): void => {
      sent = sent.then(async () => {
        if (open && afterS !== undefined) await new Promise((resolve) => waits.add(setTimeout(resolve, 1000 * afterS)));
        if (open) onData(toBytes(text));
      });
    };
    const answer = (text: string, isFaultyTrace: boolean): void => {
      const due = (fault: SimulatedFault): boolean => isFaultyTrace && faults.has(fault);
      const isBlock = text.startsWith('#');
      const whole = isBlock && faults.has('no-terminator') ? text : `${text}\n`;
      if (due('lost-query') || (faults.has('silent') && instrument.sweeps >= FAULT_AT)) return;
      if (due('dropped-connection')) {
        emit(whole.slice(0, whole.length / 2));
        sent = sent.then(drop);
      } else if (due('late-reply') || (replies++ === 0 && faults.has('slow-start'))) emit(whole, lateS);
      else if (faults.has('split-block')) {
        const cuts = [0, 1, ...(isBlock ? [3, whole.length >> 1, whole.length - 1] : [])];
        for (const [i, cut] of cuts.entries()) emit(whole.slice(cut, cuts[i + 1]), isBlock ? 0 : undefined);
      } else emit(whole);
    };
    const write = (bytes: Uint8Array): void => {
      input += toText(bytes);
      for (let message = takeMessage(input); open && message; message = takeMessage(input)) {
        input = message.rest;
        const before = instrument.tracesAsked;
        const texts = message.commands.flatMap((command) => instrument.execute(command) ?? []);
        if (texts.length) answer(texts.join(';'), before < FAULT_AT && instrument.tracesAsked >= FAULT_AT);
      }
      if (open && input.length > MOST_BYTES) drop();
    };
    return { write, close };
  };
  const fitNotch = (fitted: boolean): void => {
    bench.notchDb = fitted ? NOTCH_DB : 0;
  };
  return { connect, fitNotch, noiseDbmPerHz };
}
