// Reads the columns of a batch into JavaScript's own values.
"use strict";

/** @type {Record<string, number>} */
const WIDTHS = { u8: 1, utf8: 1, u16: 2, utf16: 2, u32: 4, utf32: 4 };

/** Stands for an argument that is left to its default. */
const OMITTED = -(2 ** 63);

/** Up to here a loop copies faster than a call into Node. */
const SHORT = 64;

/**
 * The buffer around a view, which must stay as it was.
 * @typedef {{parameter: number, buffer: Uint8Array, original: Buffer, before: number}} Watched
 */

/**
 * @param {Watched[]} watched
 * @returns {string} the token for the first change, if there is one
 */
function changeAmong(watched) {
  const changed = watched.find(({ buffer, original }) => !original.equals(buffer));
  if (!changed) return "";
  const { parameter, buffer, original, before } = changed;
  return ` m${parameter},${original.findIndex((byte, at) => byte !== buffer[at]) - before}`;
}

class Columns {
  /** @param {Buffer} data */
  constructor(data) {
    this.data = data;
    this.offset = 0;
    this.hasOmitted = false;
    /** By call of the batch. @type {Watched[][]} */
    this.watched = [];
  }

  /**
   * @template T
   * @param {number} count
   * @param {(index: number) => T} next
   * @returns {T[]}
   */
  static of(count, next) {
    const values = [];
    for (let index = 0; index < count; index++) values.push(next(index));
    return values;
  }

  /** @param {number} size */
  take(size) {
    this.offset += size;
    return this.offset - size;
  }

  /** @param {number} count */
  lengths(count) {
    return Columns.of(count, () => this.data.readUInt32LE(this.take(4)));
  }

  /** @param {number} count */
  integers(count) {
    return Columns.of(count, () =>
      this.data.readUInt32LE(this.take(4)) + this.data.readInt32LE(this.take(4)) * 2 ** 32);
  }

  /**
   * @param {number} count
   * @param {NumberConstructor | BooleanConstructor} convert
   */
  omissible(count, convert) {
    const numbers = this.integers(count);
    const omits = numbers.includes(OMITTED);
    this.hasOmitted ||= omits;
    if (!omits && convert === Number) return numbers;
    return numbers.map((number) => (number === OMITTED ? undefined : convert(number)));
  }

  /**
   * @param {number} count
   * @param {string} encoding
   */
  units(count, encoding) {
    const numbers = this.integers(count);
    return WIDTHS[encoding] === 2 ? numbers.map((unit) => String.fromCharCode(unit)) : numbers;
  }

  /**
   * The next bytes, in memory of their own, so that no call depends on its place in the batch.
   * @param {number} length
   * @param {string} [type]
   * @returns {Uint8Array}
   */
  bytes(length, type) {
    const { data } = this;
    const start = this.take(length);
    const own = type === "Uint8Array" ? new Uint8Array(length) : Buffer.allocUnsafeSlow(length);
    if (length > SHORT) data.copy(own, 0, start, start + length);
    else for (let at = 0; at < length; at++) own[at] = data[start + at];
    return own;
  }

  /**
   * @param {number} count
   * @param {string} encoding
   * @param {string} [type] of bytes
   * @returns {unknown[]}
   */
  strings(count, encoding, type) {
    const width = WIDTHS[encoding];
    return this.lengths(count).map((length) => {
      if (width === 1) return this.bytes(length, type);
      if (width === 4) return Uint32Array.from(this.lengths(length));
      return this.data.toString("utf16le", this.take(length * width), this.offset);
    });
  }

  /**
   * Bytes, some of them views into the middle of a larger buffer.
   * @param {number} count
   * @param {number} parameter
   * @param {string} [type]
   */
  held(count, parameter, type) {
    const [holders, befores, afters, lengths] = Columns.of(4, () => this.lengths(count));
    return lengths.map((length, call) => {
      const buffer = this.bytes(length, type);
      if (holders[call] === 0) return buffer;
      const original = this.data.subarray(this.offset - length, this.offset);
      (this.watched[call] ??= []).push({ parameter, buffer, original, before: befores[call] });
      return buffer.subarray(befores[call], length - afters[call]);
    });
  }

  /**
   * @param {number} count
   * @param {string} encoding
   * @param {string} [type] of bytes
   */
  lists(count, encoding, type) {
    const sizes = this.lengths(count);
    const members = this.strings(sizes.reduce((sum, size) => sum + size, 0), encoding, type);
    let end = 0;
    return sizes.map((size) => members.slice(end, (end += size)));
  }
}

module.exports = { Columns, changeAmong };
