// Reads the columns of a batch into JavaScript's own values.
"use strict";

/** @type {Record<string, number>} */
const WIDTHS = { u8: 1, utf8: 1, u16: 2, utf16: 2, u32: 4, utf32: 4 };

/** Stands for an argument that is left to its default. */
const OMITTED = -(2 ** 63);

class Columns {
  /** @param {Buffer} data */
  constructor(data) {
    this.data = data;
    this.offset = 0;
    this.hasOmitted = false;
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
   * @param {number} count
   * @param {string} encoding
   * @returns {unknown[]}
   */
  strings(count, encoding) {
    const { data } = this;
    const width = WIDTHS[encoding];
    return this.lengths(count).map((length) => {
      if (width === 4) return Uint32Array.from(this.lengths(length));
      const start = this.take(length * width);
      if (width === 2) return data.toString("utf16le", start, this.offset);
      return data.subarray(start, this.offset);
    });
  }

  /**
   * @param {number} count
   * @param {string} encoding
   */
  lists(count, encoding) {
    const sizes = this.lengths(count);
    const members = this.strings(sizes.reduce((sum, size) => sum + size, 0), encoding);
    let end = 0;
    return sizes.map((size) => members.slice(end, (end += size)));
  }
}

module.exports = { Columns };
