// Builds programs by filling the holes of fragments with other fragments.
import { fragments } from './fragments.js'

/** @import { Fragment } from './fragments.js' */
/** @import { Random } from './random.js' */

/**
 * @typedef {object} Place
 * @property {number} depth How much further to nest before taking the shortest way out.
 * @property {string[]} options The words of the program's directive.
 * @property {'tangled' | 'nest' | 'feature' | 'within'} stage A nest holds other nests and whole features. Within a feature, code is plain.
 */

/** @type {Map<string, Fragment[]>} */
const byKind = new Map()
for (const fragment of fragments) byKind.set(fragment.kind, [...byKind.get(fragment.kind) ?? [], fragment])

/** @type {Record<string, string | undefined>} */
const plainKinds = { atom: 'plain', expr: 'plain-expr', value: 'plain-expr', simple: 'plain-statement', statement: 'plain-statement' }
const featureDepth = 8

/**
 * @param {Random} random
 * @param {'nest' | 'tangled'} stage Whether features stand whole in the nests of `nests.txt`, or any fills any hole of another.
 */
export function generateProgram(random, stage) {
  const directive = random.chance(0.25) ? fill('«directive»', { depth: 1, options: [], stage: 'tangled' }, random) : ''
  const body = fill(stage === 'nest' ? '«nested-program+»' : '«program+»', { depth: random.between(4, 12), options: directive.split(' '), stage }, random)
  return `${directive && `"civet ${directive}"\n`}${body}\n`
}

/** @type {(text: string, place: Place, random: Random) => string} */
export function fill(text, place, random) {
  return text.split('\n').map(line => line.replace(/«(.*?)»/g, (_, /** @type {string} */ content) => {
    if (content.includes('|')) return random.pick(content.split('|'))

    const count = content.endsWith('+') && place.depth > 0 ? random.pick([1, 1, 1, 2, 2, 3]) : 1
    const parts = Array.from({ length: count }, () => {
      const part = expand(content.replace(/\+$/, ''), place, random)
      return fill(part.text, part.place, random)
    })
    return parts.join('\n').replaceAll('\n', `\n${/^ */.exec(line)?.[0]}`)
  })).join('\n')
}

/**
 * Chooses a fragment for a hole, and the place of that fragment's own holes.
 * @type {(kind: string, place: Place, random: Random) => { text: string, place: Place }}
 */
export function expand(kind, place, random) {
  // Uneven depths give programs that are deep in one place rather than wide everywhere.
  const step = random.pick([1, 1, 1, 2, 3])
  const startsFeature = place.stage === 'nest' && !kind.startsWith('nested-')
  /** @type {Place} */
  const here = startsFeature ? { ...place, depth: featureDepth, stage: 'feature' } : place
  const { text } = choose(here.stage === 'within' ? plainKinds[kind] ?? kind : kind, here, random)
  // A fragment that is only a hole leaves the choice of the feature open.
  const isOpen = here.stage === 'feature' && /^«[^«|]*»$/.test(text)
  return { text, place: isOpen ? here : { ...here, depth: here.depth - step, stage: here.stage === 'feature' ? 'within' : here.stage } }
}

/** @type {(kind: string, place: Place, random: Random) => Fragment} */
function choose(kind, { depth, options }, random) {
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
