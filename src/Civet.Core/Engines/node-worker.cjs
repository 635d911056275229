// Drives @danielx/civet for NodeWorker.cs: a line of JSON in, a line of JSON out.
// The compiler runs on a second thread, so that this one sees its input close, and exits, even if the compiler hangs.
'use strict'
const { Worker, isMainThread, parentPort } = require('node:worker_threads')

/**
 * @typedef {{ compiler: string, path: string, name: string, source: string, js: boolean, sourceMap: boolean, parseOptions: object }} ParseRequest
 * @typedef {{ specifiers: string[] | null }} PrintRequest
 * @typedef {{ type?: string, token?: string, ts?: boolean, $loc?: { pos: number, length: number }, children?: unknown }} AstNode
 * @typedef {{ literal: AstNode, specifier: string, offset: number, isTypeOnly: boolean, isDynamic: boolean }} Import
 */

function relayLines() {
  const compiler = new Worker(String(process.env.CIVET_WORKER_SCRIPT), { eval: true, execArgv: [] })
  compiler.on('message', answer => process.stdout.write(`\ncivet-worker:${answer}\n`))
  compiler.on('error', error => console.error(error))
  compiler.on('exit', code => process.exit(code))
  require('node:readline').createInterface({ input: process.stdin })
    // .NET Framework may open the stream with a byte-order mark, which trim removes.
    .on('line', line => compiler.postMessage(line.trim()))
    .on('close', () => process.exit())
}

/**
 * A node's children without white space and comments. Some versions write a token as a bare string.
 * @type {(node: AstNode) => AstNode[]}
 */
const childrenOf = node => /** @type {(AstNode | string | undefined)[]} */ ([node.children].flat(Infinity))
  .flatMap(child => typeof child === 'string' ? { token: child } : child || [])
  .filter(child => child.token === undefined || !/^\s*($|\/[/*])/.test(child.token))

/** @type {(node: AstNode) => AstNode[]} */
const tokensOf = node => node.token === undefined ? childrenOf(node).flatMap(tokensOf) : [node]

/** @type {(token: AstNode | undefined) => boolean} */
const isString = token => /^["']/.test(token?.token ?? '')

/**
 * The string that names a module, if the node is a specifier, an `import("…")` call or an `import("…")` type.
 * @param {AstNode} node
 */
function moduleLiteralOf(node) {
  if (node.type === 'ModuleSpecifier' || node.type === 'ImportType') return tokensOf(node).find(isString)
  if (node.type !== 'CallExpression') return undefined
  const [callee, call] = childrenOf(node)
  if (callee?.token !== 'import' || call?.type !== 'Call') return undefined
  const argument = childrenOf(call).find(child => child.type === 'Argument')
  const tokens = argument ? tokensOf(argument) : []
  return tokens.length === 1 && isString(tokens[0]) ? tokens[0] : undefined
}

/**
 * The specifier as the user wrote it: the token may already have had its extension rewritten.
 * @type {(literal: AstNode, source: string) => string}
 */
function specifierOf({ token, $loc }, source) {
  const written = $loc?.length ? source.slice($loc.pos, $loc.pos + $loc.length) : String(token)
  return /^["']/.test(written) ? new Function(`return ${written.replace(/\r?\n/g, '\\n')}`)() : written
}

/** @type {(ast: AstNode, source: string) => { imports: Import[], containsJsx: boolean }} */
function survey(ast, source) {
  /** @type {Map<AstNode, Import>} */
  const imports = new Map()
  let containsJsx = false
  const pending = [{ node: ast, isTypeOnly: false, parent: ast }]
  for (let next; (next = pending.pop());) {
    const { node, parent } = next
    const isTypeOnly = next.isTypeOnly || node.ts === true || node.type === 'ImportType'
    containsJsx ||= node.type === 'JSXElement' || node.type === 'JSXFragment'
    const literal = moduleLiteralOf(node)
    if (literal) {
      const isDynamic = !isTypeOnly && !/^(Import|Export)Declaration$/.test(parent.type ?? '')
      imports.set(literal, { literal, specifier: specifierOf(literal, source), offset: literal.$loc?.pos ?? 0, isTypeOnly, isDynamic })
    }
    for (const child of childrenOf(node)) pending.push({ node: child, isTypeOnly, parent: node.type ? node : parent })
  }
  return { imports: [...imports.values()].sort((a, b) => a.offset - b.offset), containsJsx }
}

/** @param {any} error */
function describe(error) {
  if (error?.header === undefined) return { line: 0, column: 0, message: `@danielx/civet crashed: ${error?.message ?? error}` }
  // The body lists a hundred grammar rules; only its last line helps.
  const found = /^Found: (.*)$/m.exec(error.body ?? '')
  const message = error.header.split('\n')[0] + (found ? `: found ${found[1]}.` : '')
  return { line: Number(error.line) || 0, column: Number(error.column) || 0, offset: error.offset, message }
}

/**
 * Answers a parse request, and gives the function that answers the print request after it.
 * @type {(civet: any, request: ParseRequest) => Promise<{ answer: object, print: (request: PrintRequest) => object }>}
 */
async function parse(civet, { path, name, source, js, sourceMap, parseOptions }) {
  const ast = await civet.compile(source, { filename: path, js, parseOptions, ast: true, threads: 0 })
  const { imports, containsJsx } = survey({ children: ast }, source)
  return {
    answer: { containsJsx, imports: imports.map(found => ({ ...found, literal: undefined })) },
    print({ specifiers }) {
      specifiers?.forEach((specifier, index) => { imports[index].literal.token = JSON.stringify(specifier) })
      const map = sourceMap ? new civet.SourceMap(source, name) : undefined
      /** @type {unknown[]} */
      const errors = []
      // Errors take their line and column from the map, so there is always one.
      const code = civet.generate(ast, { filename: path, js, errors, sourceMap: map ?? new civet.SourceMap(source, name) })
      return errors.length > 0 ? { errors: errors.map(describe) } : { code, sourceMap: map ? JSON.stringify({ ...map.json(), sources: [name] }) : null }
    },
  }
}

/** @param {import('node:worker_threads').MessagePort} port */
function serve(port) {
  /** @type {(request: PrintRequest) => object} */
  let print
  port.on('message', async line => {
    /** @type {ParseRequest | PrintRequest} */
    const request = JSON.parse(line)
    // Outside the try: a package that cannot load is the worker's failure, not the source's.
    const civet = 'compiler' in request && require(request.compiler)
    let answer
    try {
      if ('compiler' in request) ({ answer, print } = await parse(civet, request))
      else answer = print(request)
    } catch (/** @type {any} */ error) {
      answer = { errors: (error?.errors ?? [error]).map(describe) }
    }
    // Half of a surrogate pair, which comptime can produce, is valid in JSON but not for the reader on the other side.
    port.postMessage(JSON.stringify(answer, (_, value) => typeof value === 'string' ? Buffer.from(value).toString() : value))
  })
}

if (isMainThread) relayLines()
else if (parentPort) serve(parentPort)
