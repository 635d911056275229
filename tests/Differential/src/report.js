/** @import { Case } from './corpora.js' */
/** @import { Verdict } from './judge.js' */
/** @import { Answer } from './reference.js' */

const maxLines = 14

/**
 * A mismatch as a few lines: the source, then each compiler's answer around the first difference.
 * @type {(program: Case, verdict: Verdict) => string}
 */
export function describeMismatch({ name, source, js }, { kind, expected, actual, expectedAt, actualAt }) {
  const visible = source.replaceAll('\r', '␍').replaceAll('\t', '⇥').replace(/ (?= *$)/gm, '·').replace(/\n$/, '')
  return [
    `── ${kind}: ${name}${js ? ' (js)' : ''}`,
    labelled('source', visible),
    labelled('expected', excerpt(expected, expectedAt)),
    labelled('actual', excerpt(actual, actualAt)),
  ].join('\n')
}

/** @type {(counts: Map<string, number>) => string} */
export const describeCounts = counts => [...counts].sort((a, b) => b[1] - a[1]).map(([kind, count]) => `${count} ${kind}`).join(', ')

/** @type {(label: string, text: string) => string} */
const labelled = (label, text) => label.padEnd(9) + text.replaceAll('\n', `\n${' '.repeat(9)}`)

/** @type {(answer: Answer, at?: number) => string} */
function excerpt(answer, at = 0) {
  if (!('code' in answer)) return ('error' in answer ? answer.error : answer.failure).split('\n').slice(0, 5).join('\n')
  const lines = answer.code.trimEnd().split(/\r?\n/)
  const start = Math.max(0, Math.min(lines.length - maxLines, answer.code.slice(0, at).split('\n').length - maxLines / 2))
  return [...start > 0 ? ['…'] : [], ...lines.slice(start, start + maxLines), ...start + maxLines < lines.length ? ['…'] : []].join('\n')
}
