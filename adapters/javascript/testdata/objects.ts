type OnMatch = (at: number) => void;

function starts(a: Buffer, b: Buffer): number[] {
  const found = [];
  for (let at = 0; at + b.length <= a.length; at++) {
    if (b.every((byte, index) => byte === a[at + index])) found.push(at);
  }
  return found;
}

/** Reports offsets in the whole stream. */
export class Stream {
  protected _tail = Buffer.alloc(0);
  protected _seen = 0;

  constructor(protected pattern: Buffer) {}

  feed(chunk: Buffer): number[] {
    const window = Buffer.concat([this._tail, chunk]);
    const base = this._seen - this._tail.length;
    this._seen += chunk.length;
    this._tail = window.subarray(Math.max(0, window.length - this._kept(chunk)));
    return starts(window, this.pattern).map((at) => base + at);
  }

  protected _kept(chunk: Buffer) {
    return this.pattern.length - 1;
  }
}

export class ShortTailStream extends Stream {
  protected _kept(chunk: Buffer) {
    return Math.max(this.pattern.length - 2, 0);
  }
}

export class EmptyChunkStream extends Stream {
  protected _kept(chunk: Buffer) {
    return chunk.length > 0 ? this.pattern.length - 1 : 0;
  }
}

export class ChunkOffsetStream extends Stream {
  feed(chunk: Buffer): number[] {
    const before = this._seen;
    return super.feed(chunk).map((at) => at - before);
  }
}

export class ClosingStream {
  protected chunks: Uint8Array[] = [];

  constructor(private pattern: Buffer, private onMatch?: OnMatch) {}

  // Unlike a Buffer's, this `slice` copies.
  push(chunk: Uint8Array): this {
    this.chunks.push(chunk.slice());
    return this;
  }

  finish(): void {
    for (const at of starts(Buffer.concat(this.chunks), this.pattern)) this.onMatch?.(at);
  }
}

export class HoardingStream extends ClosingStream {
  push(chunk: Buffer): this {
    this.chunks.push(chunk.slice());
    return this;
  }
}

export class GetterStream {
  #stream: Stream;
  #found: number[] = [];

  constructor(pattern: Buffer) {
    this.#stream = new Stream(pattern);
  }

  async feed(chunk: Buffer) {
    await null;
    this.#found = this.#found.concat(this.#stream.feed(chunk));
    return this;
  }

  get matches() {
    return this.#found;
  }
}

export class Matcher {
  constructor(protected pattern: Buffer) {}

  findAll(text: Buffer): number[] {
    return starts(text, this.pattern);
  }
}

export class UnclearedMatcher extends Matcher {
  protected list: number[] = [];

  findAll(text: Buffer): number[] {
    this.list.push(...starts(text, this.pattern));
    return [...this.list];
  }
}

export class RecyclingMatcher extends UnclearedMatcher {
  findAll(text: Buffer): number[] {
    this.list.splice(0, Infinity, ...starts(text, this.pattern));
    return this.list;
  }
}

export class SharingMatcher {
  static pattern: Buffer;

  constructor(pattern: Buffer) {
    SharingMatcher.pattern = pattern;
  }

  findAll(text: Buffer): number[] {
    return starts(text, SharingMatcher.pattern);
  }
}

export class Index {
  private cache = new Map<unknown, number[]>();

  constructor(private text: Buffer) {}

  findAll(pattern: Buffer): number[] {
    const key = this._key(pattern);
    if (!this.cache.has(key)) this.cache.set(key, starts(this.text, pattern));
    return [...this.cache.get(key)!];
  }

  protected _key(pattern: Buffer): unknown {
    return pattern.toString("hex");
  }
}

export class CachingIndex extends Index {
  protected _key(pattern: Buffer): unknown {
    return pattern.length;
  }
}

export class Rope {
  constructor(readonly left: Buffer, readonly right: Buffer) {}

  static wrap(content: Buffer): Rope {
    return new Rope(content.subarray(0, 3), content.subarray(3));
  }
}

const whole = (rope: Rope) => Buffer.concat([rope.left, rope.right]);

export function findInRope(text: Rope, pattern: Rope): number {
  return whole(text).indexOf(whole(pattern));
}

export function findInLeaves(text: Rope, pattern: Rope): number {
  return Buffer.concat([text.left, text.right.subarray(0, 20)]).indexOf(whole(pattern));
}

export class Dictionary {
  protected added: Buffer[] = [];
  protected built: Buffer[] = [];

  add(word: Buffer): void {
    this.added.push(word);
  }

  build(): void {
    this.built = this.added;
  }

  contains(text: Buffer): boolean {
    return this.built.some((word) => text.includes(word));
  }
}

export class SmallDictionary extends Dictionary {
  build(): void {
    this.built = this.added.slice(0, 4);
  }
}

export function findInView(text: Buffer, pattern: Buffer): number {
  return text.indexOf(Buffer.from(pattern.buffer, pattern.byteOffset, pattern.length));
}

export function findInBuffer(text: Buffer, pattern: Buffer): number {
  return text.indexOf(Buffer.from(pattern.buffer, 0, pattern.length));
}
