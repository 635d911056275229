// Cuts a source down for as long as it stays interesting: lines first, which keeps it natural, then words.
import { indentOf, tokenize } from './tokens.js'

/** @typedef {(pieces: string[], at: number) => Iterable<string[]>} Cuts Smaller sources that differ at one place. */

/** @type {(pieces: string[], from: number, to: number, ...replacement: string[]) => string[]} */
const replace = (pieces, from, to, ...replacement) => [...pieces.slice(0, from), ...replacement, ...pieces.slice(to)]

/** @type {Cuts} */
function* lineCuts(lines, at) {
  let end = at + 1
  while (end < lines.length && (!lines[end].trim() || indentOf(lines[end]).length > indentOf(lines[at]).length)) end++
  const body = lines.slice(at + 1, end)
  /** @type {(block: string[], indent: string) => string[]} */
  const reindent = (block, indent) => block.map(line => line.replace(indentOf(block[0]), indent))

  for (let count = 2 ** Math.floor(Math.log2(lines.length - at)); count > end - at; count /= 4) yield replace(lines, at, at + count)
  yield replace(lines, at, end)
  yield reindent(lines.slice(at, end), '')
  yield replace(lines, at, end, ...reindent(body, indentOf(lines[at])))
  yield replace(lines, at, at + 1)
  yield replace(lines, at, end, `${indentOf(lines[at])}x\n`)
}

/** @type {Cuts} */
function* tokenCuts(tokens, at) {
  // Only stretches that end on their line or at a closing bracket, and are balanced, are likely to leave valid code.
  const ends = []
  for (let end = at, depth = 0; end < tokens.length && depth >= 0 && (depth > 0 || end === at || !tokens[end].includes('\n')); end++) {
    depth += '([{'.includes(tokens[end]) ? 1 : ')]}'.includes(tokens[end]) ? -1 : 0
    if (depth === 0) ends.push(end + 1)
  }
  for (const end of new Set([...ends.slice(-1), ...ends.slice(0, 6).reverse()])) {
    yield replace(tokens, at, end)
    if (tokens[at].trim()) yield replace(tokens, at, end, 'x')
  }
  if ('([{'.includes(tokens[at]) && ends.length > 0) yield replace(tokens, at, ends[0], ...tokens.slice(at + 1, ends[0] - 1))
}

/**
 * @param {string} source
 * @param {(candidate: string) => Promise<boolean>} isInteresting
 * @param {number} attempts The most candidates to try.
 */
export async function shrink(source, isInteresting, attempts = 1500) {
  const tried = new Set()
  /** @param {Iterable<string[]>} candidates */
  const acceptOneOf = async candidates => {
    for (const pieces of candidates) {
      const candidate = pieces.join('')
      if (candidate.length >= source.length || tried.has(candidate) || tried.size >= attempts) continue
      tried.add(candidate)
      if (await isInteresting(candidate)) {
        source = candidate
        return true
      }
    }
    return false
  }
  /** @type {(split: (text: string) => string[], cuts: Cuts) => Promise<void>} */
  const sweep = async (split, cuts) => {
    for (let at = 0, pieces = split(source); at < pieces.length && tried.size < attempts;) {
      if (await acceptOneOf(cuts(pieces, at))) pieces = split(source)
      else at++
    }
  }

  await acceptOneOf([[source.replaceAll('\r\n', '\n')]])
  for (let before; before !== source;) {
    before = source
    await sweep(text => text.split(/(?<=\n)/), lineCuts)
    if (before === source) await sweep(tokenize, tokenCuts)
  }
  return source
}
