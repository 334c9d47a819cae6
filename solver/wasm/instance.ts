const PAGE_BYTES = 65536;
const compiled = new Map<string, WebAssembly.Module>();

/** A WebAssembly kernel with a memory of its own, which the caller lays out. */
export class Kernel<Exports> {
  readonly exports: Exports;
  private readonly memory: WebAssembly.Memory;

  constructor(base64: string) {
    const module =
      compiled.get(base64) ?? new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    compiled.set(base64, module);
    const { exports } = new WebAssembly.Instance(module);
    this.exports = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
  }

  /** Zeroed blocks of so many bytes each, as byte offsets. Blocks and views from before are void. */
  layOut<Name extends string>(bytes: Record<Name, number>): Record<Name, number> {
    // The first page holds the kernel's own constants.
    let end = PAGE_BYTES;
    const offsets = {} as Record<Name, number>;
    for (const name of Object.keys(bytes) as Name[]) {
      offsets[name] = end;
      end += 64 * Math.ceil(bytes[name] / 64);
    }
    this.memory.grow(Math.max(0, Math.ceil((end - this.memory.buffer.byteLength) / PAGE_BYTES)));
    new Uint8Array(this.memory.buffer).fill(0, PAGE_BYTES, end);
    return offsets;
  }

  doubles(offset: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, offset, length);
  }

  singles(offset: number, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, offset, length);
  }

  integers(offset: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, offset, length);
  }
}
