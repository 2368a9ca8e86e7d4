import { KERNEL_BASE64 } from '../../generated/kernel';

/** What `transform` does with the power of each bin: adds it to the total, keeps the higher of the two, or stores it. */
export const GATHER = { add: 0, holdMax: 1, set: 2 } as const;

/** The exports of `kernel/kernel.ts`. Addresses are byte offsets into the instance's memory. */
interface Routines {
  transform(
    samples: number,
    frames: number,
    hop: number,
    size: number,
    window: number,
    twiddles: number,
    work: number,
    totals: number,
    mode: (typeof GATHER)[keyof typeof GATHER],
  ): void;
  envelope(samples: number, blocks: number, size: number, powers: number, clipLevel: number, largest: number): number;
  addRows(rows: number, count: number, size: number, to: number): void;
  spectrum(samples: number, size: number, window: number, twiddles: number, work: number, bins: number): void;
  pick(bins: number, places: number, count: number, to: number): void;
  pickWithMagnitudes(bins: number, places: number, count: number, to: number, magnitudes: number): number;
  holdPeaks(
    samples: number,
    magnitudes: number,
    first: number,
    frames: number,
    hop: number,
    shift: number,
    windows: number,
    twiddles: number,
    work: number,
    list: number,
    totals: number,
    toBeat: number,
  ): void;
  foldRow(row: number, size: number, total: number): void;
  sumGroups(row: number, places: number, ends: number, count: number, sums: number): void;
  sumPairs(groupSums: number, count: number, width: number, to: number): void;
  holdRatios(sums: number, width: number, divisor: number, highest: number): void;
}

/** The kernel's routines, with some arrays in its memory. */
export interface Kernel<Name extends string> extends Routines {
  arrays: Record<Name, Float32Array>;
  /** Hands the memory on to the next kernel. The arrays must not be used after this. */
  release(): void;
}

/** Samples brought into the kernel at a time: few enough to stay in the processor's cache. */
export const BATCH = 1 << 15;

let compiled: WebAssembly.Module | undefined;
// A new memory is slow to map and is freed late, which a recording with thousands of retunes would feel.
let spare: { memory: WebAssembly.Memory; routines: Routines } | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

function instantiate(): NonNullable<typeof spare> {
  compiled ??= compile();
  const memory = new WebAssembly.Memory({ initial: 1 });
  return { memory, routines: new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Routines };
}

/** A kernel with its own memory, laid out as the named float32 arrays of the given lengths, all zero. */
export function createKernel<Name extends string>(lengths: Record<Name, number>): Kernel<Name> {
  // Each array starts on a cache line, and out of step with the others so that they do not evict one another.
  const padded = (length: number): number => Math.ceil(length / 16) * 64 + 320;
  const bytes = Object.values<number>(lengths).reduce((sum, length) => sum + padded(length), 1024);
  const instance = spare ?? instantiate();
  spare = undefined;
  const { memory, routines } = instance;
  new Uint8Array(memory.buffer).fill(0, 1024, bytes);
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / 65536));
  const arrays = {} as Record<Name, Float32Array>;
  let offset = 1024;
  for (const name of Object.keys(lengths) as Name[]) {
    arrays[name] = new Float32Array(memory.buffer, offset, lengths[name]);
    offset += padded(lengths[name]);
  }
  const release = (): void => {
    spare = instance;
  };
  return { ...routines, arrays, release };
}

/** The same memory as whole numbers. */
export function integersIn({ buffer, byteOffset, length }: Float32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}
