import { countEarlyErrors, hasLostParseError } from './early-errors.js'
import { findDifference, parse } from './same-program.js'

/** @import { Program } from './corpora.js' */
/** @import { Answer } from './reference.js' */

/**
 * @typedef {{ compile(program: Program): Promise<Answer> }} Compiler
 * @typedef {{ kind: string, expected: Answer, actual: Answer, expectedAt?: number, actualAt?: number }} Verdict
 */

const agreements = ['same program', 'both refuse', 'skipped']

/** @param {Verdict} verdict */
export const isMismatch = verdict => !agreements.includes(verdict.kind)

/** @type {(program: Program, reference: Compiler, ours: Compiler) => Promise<Verdict>} */
export async function judge(program, reference, ours) {
  const [expected, actual] = await Promise.all([reference.compile(program), ours.compile(program)])
  const verdict = { expected, actual, ...compare(expected, actual) }
  return isMismatch(verdict) ? { ...verdict, kind: excuse(verdict) ?? verdict.kind } : verdict
}

/**
 * Why a difference is not ours: the reference's output has a syntax error that ours has not.
 * @param {Verdict} verdict
 */
function excuse({ kind, expected, actual }) {
  if (kind === 'we crash' || ('code' in actual && parse(actual.code).errorAt !== undefined)) return undefined
  if (!('code' in expected)) return undefined
  if (hasLostParseError(parse(expected.code).file)) return 'skipped'
  // An error of ours stands for one of theirs only if it is about an assignment's target or a misplaced `await`.
  const allowed = 'code' in actual ? countEarlyErrors(parse(actual.code).file) : 'error' in actual && /^CVT110[19]/.test(actual.error) ? 0 : Infinity
  return countEarlyErrors(parse(expected.code).file) > allowed ? 'skipped' : undefined
}

/** @type {(expected: Answer, actual: Answer) => { kind: string }} */
function compare(expected, actual) {
  // Whatever the reference makes of a program, we may not crash on it.
  if ('failure' in actual) return { kind: 'we crash' }
  if ('failure' in expected) return { kind: 'code' in actual && parse(actual.code).errorAt !== undefined ? 'neither output parses' : 'skipped' }
  if ('error' in expected) return { kind: 'error' in actual ? 'both refuse' : 'only we accept' }
  if ('error' in actual) return { kind: 'only we refuse' }
  return findDifference(expected.code, actual.code) ?? { kind: 'same program' }
}
