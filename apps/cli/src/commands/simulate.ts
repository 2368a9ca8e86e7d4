import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { formatFrequency, InputError, type ResolvedLimits } from '@imt/core';
import { SIMULATED_FAULTS, type SimulatedFault, type Simulator, simulateAnalyzer } from '@imt/instruments';
import { simulateTransmitter } from '@imt/synth';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { heading, loadLimits } from '../point';
import { type DIALECTS, SCPI_PORT } from '../program/sweeps-flags';
import { print, table } from '../terminal';
import { run as sweep } from './sweep';
import { RunFolder } from './sweep-folder';

const LOOPBACK = '127.0.0.1';
const THERMAL_DBM_PER_HZ = -174;

interface Flags extends PointFlags {
  analyzer?: (typeof DIALECTS)[number];
  spur?: { offsetHz: number; powerDbm: number }[];
  pathLoss?: number;
  noiseFloor?: number;
  fault?: string[];
  port?: number;
  sweep?: string;
}

function faultNamed(name: string): SimulatedFault {
  const fault = name.trim().toLowerCase();
  if (Object.hasOwn(SIMULATED_FAULTS, fault)) return fault as SimulatedFault;
  throw new InputError(`there is no fault "${name}": --fault list names them`);
}

/** Serves the simulator on loopback. Gives the port, and what ends the server. */
async function serve(simulator: Simulator, port: number): Promise<{ port: number; stop(): void }> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, async (socket) => {
    sockets.add(socket);
    socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket));
    const listener = { onData: (bytes: Uint8Array) => socket.write(bytes), onClose: () => socket.end() };
    const link = await simulator.connect(listener).catch(() => undefined);
    if (link) socket.on('data', link.write).on('close', link.close);
    else socket.destroy();
  });
  await new Promise<void>((resolve, reject) => {
    server.listen(port, LOOPBACK, resolve).on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${message})`;
      reject(new InputError(`port ${port} ${cause}: give another --port, or 0 for any free one`));
    });
  });
  const stop = (): void => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return { port: (server.address() as AddressInfo).port, stop };
}

function toggleNotchOnEnter(simulator: Simulator): void {
  let fitted = false;
  print('Enter fits a notch for the carrier, or takes it out.');
  createInterface({ input: process.stdin, terminal: false }).on('line', () => {
    fitted = !fitted;
    simulator.fitNotch(fitted);
    print(fitted ? 'The notch is fitted. It adds no loss elsewhere.' : 'The notch is out.');
  });
}

/** A pad that keeps a strong transmitter within what an analyzer's input takes. */
function usualPadDb({ point }: ResolvedLimits): number {
  return point.powerDbm > 30 ? 10 * Math.ceil((point.powerDbm - 20) / 10) : 0;
}

export async function run(inputs: Inputs, flags: Flags): Promise<void> {
  if (flags.fault?.includes('list'))
    return print(...table([['Fault', 'What happens'], ...Object.entries(SIMULATED_FAULTS)]));
  const { limits, point } = await loadLimits(inputs, flags, 'typical');
  const { carrierHz, powerDbm } = limits.point;
  const { analyzer = 'keysight', pathLoss: pathLossDb = usualPadDb(limits), spur = [] } = flags;
  const tones = spur.map(({ offsetHz, powerDbm: dbm }) => {
    if (carrierHz + offsetHz <= 0)
      throw new InputError(`a --spur at ${formatFrequency(offsetHz)} would lie under 0 Hz`);
    return { type: 'tone' as const, frequencyHz: carrierHz + offsetHz, powerDbm: dbm };
  });
  const simulator = simulateAnalyzer(limits, {
    analyzer,
    transmitter: simulateTransmitter(limits, { faults: tones }),
    pathLossDb,
    noiseDbmPerHz: flags.noiseFloor,
    faults: flags.fault?.map(faultNamed),
  });
  if (flags.sweep) RunFolder.discardSimulated(flags.sweep);
  const { port, stop } = await serve(simulator, flags.port ?? (flags.sweep ? 0 : SCPI_PORT));
  const address = `${LOOPBACK}:${port}`;
  const pathLoss = pathLossDb ? `${pathLossDb}` : undefined;
  print(
    `Listening on ${address} as a simulated ${analyzer === 'rs' ? 'R&S FSW' : 'Keysight X-Series'} analyzer, with a noise of ${simulator.noiseDbmPerHz} dBm/Hz${simulator.noiseDbmPerHz < THERMAL_DBM_PER_HZ ? ', lower than any real one has' : ''}.`,
    `Its input is synthetic: ${heading(limits)}${pathLoss ? `, through a ${pathLoss} dB pad` : ''}.`,
  );
  if (flags.sweep) {
    const stated = { carrier: carrierHz, power: powerDbm, bandwidth: point.bandwidthHz, pathLoss };
    return sweep(inputs, address, { ...flags, ...stated, noiseFloor: undefined, output: flags.sweep }).finally(stop);
  }
  const words = [
    `imt sweep ${address} --profile ${flags.profile} --carrier ${carrierHz / 1e6}MHz --power ${powerDbm}dBm`,
    point.bandwidthHz && `--bandwidth ${point.bandwidthHz / 1e6}MHz`,
    pathLoss && `--path-loss ${pathLoss}`,
    '--output FOLDER',
  ];
  print(
    'Run this in another terminal, with any other flags of the operating point. Ctrl-C ends the simulator.',
    `  ${words.filter(Boolean).join(' ')}`,
  );
  if (process.stdin.isTTY) toggleNotchOnEnter(simulator);
}
