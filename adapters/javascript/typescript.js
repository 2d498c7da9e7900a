// Erases the types of a TypeScript file. The result stays in WORK, for the workers.
"use strict";
const fs = require("fs");
const { SourceMap, createRequire } = require("module");
const path = require("path");
const { Refusal } = require("./errors");
const { typeImporters } = require("./imported_types");
const { findPackage } = require("./packages");

/**
 * @typedef {typeof import("typescript")} Compiler
 *
 * @typedef {object} Erased
 * @property {string} code
 * @property {boolean} isModule
 * @property {any} map the source map
 * @property {Record<string, string>} aliases the files that tsconfig's `paths` give for imports
 * @property {string[]} depends
 * @property {string} note
 */

const settings = { work: "" };
/** @type {Map<string, Erased>} */
const known = new Map();

/** @param {string} file */
const isTypeScript = (file) => /\.[mc]?ts$/i.test(file);

/** @param {string} file */
function compilerFor(file) {
  try {
    const main = createRequire(file).resolve("typescript");
    if (require(main).transpileModule) return { main, isOwn: true };
  } catch {
    // The project has none.
  }
  return { main: findPackage("typescript"), isOwn: false };
}

/**
 * @param {Compiler} ts
 * @param {string} file
 * @param {string[]} depends takes each file that is read or sought
 */
function configOf(ts, file, depends) {
  const found = ts.findConfigFile(path.dirname(file), (each) => {
    depends.push(each);
    return fs.existsSync(each);
  });
  const parsed = found && ts.getParsedCommandLineOfConfigFile(found, {}, {
    ...ts.sys,
    readDirectory: () => [],
    readFile: (each) => (depends.push(each), ts.sys.readFile(each)),
    onUnRecoverableConfigFileDiagnostic() {},
  });
  return { found, options: parsed ? parsed.options : {} };
}

/**
 * Leaves each parameter's type behind as a comment, which the function's own text then shows.
 * @param {Compiler} ts
 * @returns {import("typescript").TransformerFactory<import("typescript").SourceFile>}
 */
const keepAnnotations = (ts) => () => (source) => {
  /** @param {import("typescript").Node} node */
  const visit = (node) => {
    if (ts.isParameter(node) && (node.type || node.questionToken)) {
      const type = node.type?.getText(source).replace(/[\s/]+/g, " ") ?? "any";
      ts.addSyntheticTrailingComment(node.name, ts.SyntaxKind.MultiLineCommentTrivia,
        `${node.questionToken ? "?" : ""}: ${type} `);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return source;
};

/**
 * @param {string} file
 * @param {boolean} isModule
 * @returns {Erased}
 */
function compile(file, isModule) {
  const { main, isOwn } = compilerFor(file);
  const ts = /** @type {Compiler} */ (require(main));
  const text = fs.readFileSync(file, "utf8");
  const depends = [main];
  const { found, options } = configOf(ts, file, depends);
  const { ES2022 = ts.ScriptTarget.ESNext } = ts.ScriptTarget;
  const result = ts.transpileModule(text + typeImporters(ts, file, text, options), {
    // With its own extension, the compiler would choose the kind of module itself.
    fileName: file.replace(/\.\w+$/, ".ts"),
    reportDiagnostics: true,
    transformers: { before: [keepAnnotations(ts)] },
    compilerOptions: {
      esModuleInterop: true,
      useDefineForClassFields: !found || (options.target ?? 0) >= ES2022,
      ...options,
      ...{ target: ES2022, module: isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS },
      ...{ sourceMap: true, inlineSourceMap: false, removeComments: false, importHelpers: false },
      ...{ emitDeclarationOnly: false, noEmitHelpers: false },
    },
  });
  for (const { file: source, start = 0, messageText } of result.diagnostics ?? []) {
    if (!source) continue;
    const line = source.getLineAndCharacterOfPosition(start).line + 1;
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    throw new Refusal(`${file}:${line}: error: ${message}`);
  }
  const imports = options.paths || options.baseUrl ? ts.preProcessFile(text).importedFiles : [];
  const aliases = imports.flatMap(({ fileName }) => {
    const { resolvedModule: to } = ts.resolveModuleName(fileName, file, options, ts.sys);
    const isAlias = to && !to.isExternalLibraryImport && !to.extension.startsWith(".d.");
    return isAlias ? [[fileName, to.resolvedFileName]] : [];
  });
  return {
    code: result.outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ""),
    isModule,
    map: JSON.parse(result.sourceMapText ?? ""),
    aliases: Object.fromEntries(aliases),
    depends,
    note: `types are erased by ${isOwn ? "the project's " : ""}TypeScript ${ts.version}` +
      (found ? `, with ${found}` : ""),
  };
}

/** @param {string} file */
const keptAt = (file) => path.join(settings.work,
  `${require("crypto").createHash("sha256").update(file).digest("hex")}.json`);

/**
 * What has been made of a file, in this thread or in another.
 * @param {string} file
 */
function erasedBefore(file) {
  if (isTypeScript(file) && !known.has(file) && fs.existsSync(keptAt(file))) {
    known.set(file, JSON.parse(fs.readFileSync(keptAt(file), "utf8")));
  }
  return known.get(file);
}

/**
 * @param {string} file
 * @param {boolean} isModule
 */
function erase(file, isModule) {
  const before = erasedBefore(file);
  if (before?.isModule === isModule) return before;
  const erased = compile(file, isModule);
  known.set(file, erased);
  // Several workers may get here at once.
  fs.writeFileSync(`${keptAt(file)}.${process.pid}`, JSON.stringify(erased));
  fs.renameSync(`${keptAt(file)}.${process.pid}`, keptAt(file));
  return erased;
}

/**
 * The user's line for a place in what is run.
 * @param {string} file
 * @param {number} line from 1
 */
function originalLine(file, line, column = Infinity) {
  const erased = erasedBefore(file);
  const entry = erased && new SourceMap(erased.map).findEntry(line - 1, column);
  return entry?.originalLine === undefined ? line : entry.originalLine + 1;
}

/**
 * The same for many places, of which those that the compiler added have no line.
 * @param {string} file
 * @returns {(place: {line: number, column: number}) => number | undefined}
 */
function lineFinder(file) {
  const erased = erasedBefore(file);
  if (!erased) return ({ line }) => line;
  const map = new SourceMap(erased.map);
  return ({ line, column }) => {
    const entry = map.findEntry(line - 1, column);
    return entry.generatedLine === line - 1 ? entry.originalLine + 1 : undefined;
  };
}

module.exports = { erase, erasedBefore, isTypeScript, lineFinder, originalLine, settings };
