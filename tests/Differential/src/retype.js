// Types a program again as another person or editor might. The meaning may change; both compilers get the same text.
import { indentOf } from './tokens.js'

/** @import { Random } from './random.js' */

/** @type {(source: string, random: Random, change: (line: string) => string) => string} */
const someLines = (source, random, change) => source.split('\n').map(line => line.trim() && random.chance(0.3) ? change(line) : line).join('\n')

/** @type {(source: string, random: Random, spaces: string[]) => string} */
const someSpaces = (source, random, spaces) => source.replace(/(?<=\S) (?=\S)/g, space => random.chance(0.12) ? random.pick(spaces) : space)

/** @type {((source: string, random: Random) => string)[]} */
const habits = [
  (source, random) => someLines(source, random, line => `${line} ${random.pick(['// after', '/* after */'])}`),
  (source, random) => someLines(source, random, line =>
    `${random.pick([indentOf(line), indentOf(line), '', `${indentOf(line)}  `])}${random.pick(['// above', '/** above */', '/* one\n two */', '### above ###'])}\n${line}`),
  (source, random) => someLines(source, random, line => `${line}\n${random.pick(['', '', indentOf(line), '\n'])}`),
  (source, random) => someLines(source, random, line => `${line}${random.pick([' ', '\t'])}`),
  (source, random) => someSpaces(source, random, [' /* within */ ']),
  (source, random) => someSpaces(source, random, ['  ', '\t']),
  (source, random) => {
    const unit = random.pick(['\t', '\t', '    ', ' '])
    return source.replace(/^(?: {2})+/gm, indent => unit.repeat(indent.length / 2))
  },
  (source, random) => random.pick(['#!/usr/bin/env civet\n', '"use strict"\n', '\n', '// header\n']) + source,
  source => source.trimEnd(),
  source => source.replaceAll('\n', '\r\n'),
]

/** @type {(source: string, random: Random) => string} */
export const retype = (source, random) => habits.reduce((text, habit) => random.chance(0.2) ? habit(text, random) : text, source)
