// The programs on which the two compilers are compared.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { generateProgram } from './generate.js'
import { mutate } from './mutate.js'
import { Random } from './random.js'
import { retype } from './retype.js'

/**
 * @typedef {{ source: string, js: boolean }} Program
 * @typedef {Program & { name: string }} Case
 * @typedef {{ seed: string, count: number, files: number }} Selection
 */

const packages = fileURLToPath(new URL('../node_modules', import.meta.url))

/** @type {Record<string, (selection: Selection) => Case[]>} */
export const corpora = {
  regressions: readRegressions,
  nested: ({ seed, count }) => invent('nested', seed, count, random => typedProgram(random, 'nest')),
  tangled: ({ seed, count }) => invent('tangled', seed, Math.ceil(count / 4), random => typedProgram(random, 'tangled')),
  broken: ({ seed, count }) => invent('broken', seed, Math.ceil(count / 4), random => mutate(typedProgram(random, 'nest'), random)),
  typescript: selection => sample(selection, ['', '"civet esCompat"\n'].flatMap(directive => readCases(path.join(packages, 'rxjs/src'), '.ts', directive))),
  coffeescript: selection => sample(selection, ['bottleneck', 'js2coffee'].flatMap(name => readCases(path.join(packages, name), '.coffee', '"civet coffeeCompat"\n'))),
}

/**
 * Each file with the extension, for TypeScript and for JavaScript output.
 * @type {(folder: string, extension: string, directive?: string) => Case[]}
 */
export function readCases(folder, extension, directive = '') {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()
    .filter(file => file.endsWith(extension) && !file.split(path.sep).includes('node_modules') && statSync(path.join(folder, file)).isFile())
    .flatMap(file => {
      const source = directive + readFileSync(path.join(folder, file), 'utf8').replace(/^\uFEFF/, '')
      const name = [path.relative('', path.join(folder, file)), ...directive.match(/\w+Compat/) ?? []].join(' ')
      return [false, true].map(js => ({ name, source, js }))
    })
}

/** Each line is `ts` or `js`, a space, and a source as a JSON string. */
function readRegressions() {
  return readFileSync(new URL('../regressions.txt', import.meta.url), 'utf8').trimEnd().split(/\r?\n/)
    .map((line, index) => ({ name: `regressions-${index + 1}`, js: line.startsWith('js'), source: `${JSON.parse(line.slice(3))}\n` }))
}

/** @type {(random: Random, stage: 'nest' | 'tangled') => string} */
function typedProgram(random, stage) {
  const program = generateProgram(random, stage)
  return random.chance(0.5) ? retype(program, random) : program
}

/** @type {(corpus: string, seed: string, count: number, write: (random: Random) => string) => Case[]} */
function invent(corpus, seed, count, write) {
  return Array.from({ length: count }, (_, index) => {
    const name = `${corpus}-${seed}-${index}`
    const random = new Random(name)
    return { name, js: random.chance(0.25), source: write(random) }
  })
}

/** @type {(selection: Selection, cases: Case[]) => Case[]} */
function sample({ seed, files }, cases) {
  const random = new Random(seed)
  while (cases.length > files) cases.splice(random.between(0, cases.length - 1), 1)
  return cases
}
