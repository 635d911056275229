// Damages a program as a slip of the hand would. Most results are invalid, and then both compilers must refuse them.
import { tokenize } from './tokens.js'

/** @import { Random } from './random.js' */

const strays = [...'()[]{}<>,;:.?!=@#"\'`/\\&|', '->', '=>', ':=', '...', ' if ', ' else ', ' then ', ' of ', '\n', '\n  ']

/** @type {((tokens: string[], at: number, random: Random) => unknown)[]} */
const slips = [
  (tokens, at) => tokens.splice(at, 1),
  (tokens, at, random) => tokens.splice(at, random.between(2, 5)),
  (tokens, at) => tokens.splice(at),
  (tokens, at) => tokens.splice(at, 0, tokens[at]),
  (tokens, at) => tokens.splice(at, 2, ...tokens.slice(at, at + 2).reverse()),
  (tokens, at, random) => tokens.splice(at, 0, random.pick(strays)),
  (tokens, at, random) => tokens.splice(at, 1, random.pick(tokens)),
  (tokens, at, random) => {
    const lineStart = tokens.findIndex((token, index) => index >= at && token.includes('\n'))
    if (lineStart >= 0) tokens[lineStart] = random.chance(0.5) ? tokens[lineStart] + random.pick([' ', '  ', '\t']) : tokens[lineStart].replace(/[ \t]{1,2}$/, '')
  },
]

/** @type {(source: string, random: Random) => string} */
export function mutate(source, random) {
  const tokens = tokenize(source)
  for (let count = random.pick([1, 1, 1, 2]); count > 0 && tokens.length > 0; count--)
    random.pick(slips)(tokens, random.between(0, tokens.length - 1), random)
  return tokens.join('')
}
