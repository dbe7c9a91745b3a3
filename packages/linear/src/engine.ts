import type { Highs, InitOptions } from 'highs';

/** A loaded copy of HiGHS. Only this package looks inside. */
export interface Engine {
  readonly highs: Highs;
  /** Set once the WebAssembly has trapped, after which its heap cannot be trusted. */
  broken: boolean;
  /** What broke it, in words for a user. */
  failure?: string;
}

declare const WebAssembly: {
  instantiate(bytes: ArrayBuffer | ArrayBufferView, imports: object): Promise<{ instance: object }>;
};

// A WebAssembly heap never shrinks, so a copy that has grown past this is left to the garbage collector.
const MOST_BYTES_KEPT = 128 * 1024 * 1024;
const NEARLY_ALL_BYTES = 0.9 * 2 ** 31;

let wasmBytes: ArrayBuffer | ArrayBufferView | undefined;
let kept: Engine | undefined;

/** Hands over the bytes of `highs.wasm`, for a host in which HiGHS cannot read or fetch them itself. */
export function provideWasm(bytes: ArrayBuffer | ArrayBufferView): void {
  wasmBytes = bytes;
}

export async function loadEngine(): Promise<Engine> {
  if (kept && !kept.broken) return kept;
  // The package's types describe its CommonJS build, whose loader sits one level deeper than the module's.
  const { default: load } = (await import('highs')) as unknown as {
    default: (options: InitOptions) => Promise<Highs>;
  };
  const silent = (): void => {};
  const bytes = wasmBytes;
  const highs = await new Promise<Highs>((resolve, reject) => {
    // This build ignores the `wasmBinary` that its types offer.
    const instantiateWasm = (imports: object, receive: (instance: object) => void): void =>
      void WebAssembly.instantiate(bytes!, imports).then(({ instance }) => receive(instance), reject);
    load({ print: silent, printErr: silent, ...(bytes && { instantiateWasm }) }).then(resolve, reject);
  });
  kept = { highs, broken: false };
  return kept;
}

export function releaseIfLarge(engine: Engine): void {
  if (engine === kept && engine.highs.memoryBytes > MOST_BYTES_KEPT) kept = undefined;
}

/** Marks the engine as broken if what it threw is a trap, an abort or a C++ exception, and not its refusal of an argument. */
export function noteAbort(engine: Engine, error: unknown): void {
  if (error instanceof Error && !/RuntimeError|Unable to allocate|call stack/.test(String(error))) return;
  const what = engine.highs.memoryBytes > NEARLY_ALL_BYTES ? 'ran out of its 2 GB of memory' : 'aborted';
  const said = error instanceof Error ? `: ${error.message.split('. ')[0]}` : '';
  engine.broken = true;
  engine.failure ??= `the linear solver HiGHS ${what}${said}`;
}
