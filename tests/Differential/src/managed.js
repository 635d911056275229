// Our compiler's answers, from the Driver project running against this checkout.
import { spawn, spawnSync } from 'node:child_process'
import path from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'

const timeLimit = 60_000

/** Builds the driver and gives the path of its assembly. */
export function buildDriver() {
  const project = fileURLToPath(new URL('../Driver', import.meta.url))
  const build = spawnSync('dotnet', ['build', project, '-c', 'Release', '-v', 'quiet', '--nologo'], { encoding: 'utf8' })
  if (build.status !== 0) throw new Error(`The driver did not build.\n${build.error ?? build.stdout}`)
  return path.join(project, 'bin/Release/net10.0/Civet.Differential.Driver.dll')
}

/** Compiles one program at a time, and starts the driver again after a program that kills or hangs it. */
export class Managed {
  #assembly
  /** @type {ReturnType<typeof start> | undefined} */
  #driver

  /** @param {string} assembly */
  constructor(assembly) {
    this.#assembly = assembly
  }

  /** @type {(program: import('./corpora.js').Program) => Promise<import('./reference.js').Answer>} */
  async compile({ source, js }) {
    const driver = this.#driver ??= start(this.#assembly)
    const timer = setTimeout(() => driver.child.kill(), timeLimit)
    // As UTF-16, because a damaged source may hold half of a surrogate pair.
    driver.child.stdin.write(`${js ? 'js' : 'ts'} ${Buffer.from(source, 'utf16le').toString('base64')}\n`)
    const line = await driver.lines.next()
    clearTimeout(timer)
    if (!line.done) return JSON.parse(line.value)
    this.#driver = undefined
    return { failure: driver.child.killed ? 'It hung.' : `The process died.\n${driver.errors.join('').slice(0, 600)}` }
  }

  close() {
    this.#driver?.child.stdin.end()
  }
}

/** @param {string} assembly */
function start(assembly) {
  const child = spawn('dotnet', [assembly])
  /** @type {string[]} */
  const errors = []
  child.stderr.on('data', text => errors.push(text))
  child.stdin.on('error', error => errors.push(error.message))
  return { child, errors, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() }
}
