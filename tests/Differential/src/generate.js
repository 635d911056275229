// Builds programs by filling the holes of fragments with other fragments.
import { fragments } from './fragments.js'

/** @import { Fragment } from './fragments.js' */
/** @import { Random } from './random.js' */

/** @type {Map<string, Fragment[]>} */
const byKind = new Map()
for (const fragment of fragments) byKind.set(fragment.kind, [...byKind.get(fragment.kind) ?? [], fragment])

/** @param {Random} random */
export function generateProgram(random) {
  const directive = random.chance(0.25) ? fill('«directive»', 1, random, []) : ''
  const body = fill('«program+»', random.between(4, 12), random, directive.split(' '))
  return `${directive && `"civet ${directive}"\n`}${body}\n`
}

/**
 * @param {string} text
 * @param {number} depth How much further to nest before taking the shortest way out.
 * @param {Random} random
 * @param {string[]} options The words of the program's directive.
 * @returns {string}
 */
export function fill(text, depth, random, options) {
  return text.split('\n').map(line => line.replace(/«(.*?)»/g, (_, /** @type {string} */ content) => {
    if (content.includes('|')) return random.pick(content.split('|'))

    const kind = content.replace(/\+$/, '')
    const count = content.endsWith('+') && depth > 0 ? random.pick([1, 1, 1, 2, 2, 3]) : 1
    const parts = Array.from({ length: count }, () => {
      // Uneven depths give programs that are deep in one place rather than wide everywhere.
      const remaining = depth - random.pick([1, 1, 1, 2, 3])
      return fill(choose(kind, depth, random, options).text, remaining, random, options)
    })
    return parts.join('\n').replaceAll('\n', `\n${/^ */.exec(line)?.[0]}`)
  })).join('\n')
}

/** @type {(kind: string, depth: number, random: Random, options: string[]) => Fragment} */
function choose(kind, depth, random, options) {
  const all = byKind.get(kind)
  if (!all) throw new Error(`No fragment fills «${kind}».`)
  const special = all.filter(fragment => fragment.options.some(option => options.includes(option)))
  if (depth > 0 && special.length > 0 && random.chance(0.3)) return random.pick(special)

  const general = all.filter(fragment => fragment.options.length === 0)
  if (depth > 0) return random.pick(general)
  return nests(general[0]) ? general[0] : random.pick(general.filter(fragment => !nests(fragment)))
}

/** @param {Fragment} fragment */
const nests = fragment => /«[^|»]*»/.test(fragment.text)
