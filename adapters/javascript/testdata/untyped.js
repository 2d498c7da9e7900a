function* offsets(text, pattern) {
  for (let at = 0; at + pattern.length <= text.length; at++) {
    if (text.startsWith(pattern, at)) yield at;
  }
}

function Scanner(pattern, overlaps, onMatch) {
  this.pattern = pattern;
  this.overlaps = overlaps === undefined ? true : overlaps;
  this.onMatch = onMatch || (() => {});
  this.text = "";
}

Scanner.prototype.write = function (chunk) {
  this.text += chunk;
};

Scanner.prototype.end = function () {
  for (const at of offsets(this.text, this.pattern)) this.onMatch(at);
};

class OptionScanner extends Scanner {
  constructor(pattern, { onMatch } = {}) {
    super(pattern, true, onMatch);
  }
}

class Collector {
  matches = [];
  #text = "";

  constructor(pattern, maxMatches = Infinity) {
    this.maxMatches = maxMatches;
    this.pattern = pattern;
  }

  update(chunk) {
    this.#text += chunk;
    this.matches = [...offsets(this.#text, this.pattern)];
  }
}

class LateCaller {
  #text = "";

  constructor(pattern) {
    this.pattern = pattern;
  }

  feed(chunk, callback) {
    this.#text += chunk;
  }

  finish(callback) {
    for (const at of offsets(this.#text, this.pattern)) callback(at);
  }
}

class Words {
  constructor(list, isFrozen) {
    this.list = isFrozen && list;
  }

  contains(text) {
    return this.list.some((word) => text.includes(word));
  }
}

class WordsBuilder {
  list = [];

  add(word) {
    this.list.push(word);
  }

  build() {
    return new Words(this.list, true);
  }
}

class Bytes {
  /** @param {Buffer} content */
  constructor(content) {
    this.content = content;
  }
}

/**
 * @param {Bytes} text
 * @param {Bytes} pattern
 */
const findInBytes = (text, pattern) => text.content.indexOf(pattern.content);

// It puts a sentinel after the text, which only a view has room for.
function findWithSentinel(text, pattern) {
  new Uint8Array(text.buffer)[text.byteOffset + text.length] = 0xfe;
  return text.indexOf(pattern);
}

function findAligned(text, pattern) {
  new Uint16Array(text.buffer, text.byteOffset, text.length >> 1);
  return text.indexOf(pattern);
}
