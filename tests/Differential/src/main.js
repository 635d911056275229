import { mkdirSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { corpora, readCases } from './corpora.js'
import { isMismatch, judge } from './judge.js'
import { buildDriver, Managed } from './managed.js'
import { AnswerCache, Reference } from './reference.js'
import { describeCounts, describeMismatch } from './report.js'
import { shrink } from './shrink.js'

/** @import { Case } from './corpora.js' */
/** @import { Verdict } from './judge.js' */
/** @typedef {{ reference: Reference, ours: Managed }} Lane */
/** @typedef {{ program: Case, verdict: Verdict }} Mismatch */

const usage = `Compares Civet.Core with the reference compiler.

node tests/Differential/src/main.js [options] [${Object.keys(corpora).join(' | ')} | FOLDER]...

  --seed TEXT   Chooses the programs (default 1).
  --count N     Nested programs; a quarter as many tangled ones, and broken ones (default 400).
  --files N     Cases taken from each real corpus (default all).
  --show N      Mismatches to shrink and print, shortest first (default 10).
  --kind TEXT   Prints only mismatches whose kind contains the text.
  --allow N     Mismatches that still exit with 0 (default 0).
  --jobs N      Programs compared at once (default all cores).`

const artifacts = fileURLToPath(new URL('../../../artifacts/differential', import.meta.url))

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '400' },
    files: { type: 'string', default: 'Infinity' },
    show: { type: 'string', default: '10' },
    kind: { type: 'string', default: '' },
    allow: { type: 'string', default: '0' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    help: { type: 'boolean' },
  },
})
const numbers = [values.count, values.files, values.show, values.allow, values.jobs].map(Number)
const [count, files, show, allow, jobs] = numbers
if (values.help || !numbers.every(number => number >= 0) || jobs < 1) {
  console.log(usage)
  process.exit(values.help ? 0 : 2)
}

const driver = buildDriver()
const cache = new AnswerCache(artifacts)
const lanes = Array.from({ length: jobs }, () => ({ reference: new Reference(cache), ours: new Managed(driver) }))

/** @type {<T>(items: T[], work: (item: T, lane: Lane) => Promise<void>) => Promise<unknown>} */
function inLanes(items, work) {
  const shared = items.values()
  return Promise.all(lanes.map(async lane => {
    for (const item of shared) await work(item, lane)
  }))
}

/**
 * Shrinking may not wander from one of our errors or exceptions to another.
 * @param {Verdict} verdict
 */
const signatureOf = ({ kind, actual }) => `${kind} ${'code' in actual ? '' : ('error' in actual ? actual.error : actual.failure).split(/[ :]/)[0]}`

/** @param {Mismatch[]} mismatches */
async function shrinkAndPrint(mismatches) {
  const printed = new Set()
  await inLanes(mismatches, async ({ program, verdict }, { reference, ours }) => {
    /** @param {string} source */
    const judgeSource = source => judge({ ...program, source }, reference, ours)
    const source = await shrink(program.source, async candidate => signatureOf(await judgeSource(candidate)) === signatureOf(verdict))
    const shape = source.trim().replace(/\b\w\b/g, 'x')
    if (printed.has(shape)) return
    printed.add(shape)
    console.log(describeMismatch({ ...program, source }, await judgeSource(source)))
    mkdirSync(path.join(artifacts, 'mismatches'), { recursive: true })
    writeFileSync(path.join(artifacts, 'mismatches', `${path.basename(program.name)}.civet`), program.source)
  })
}

/** @type {Mismatch[]} */
const mismatches = []
const totals = { agreed: 0, skipped: 0 }
for (const name of positionals.length > 0 ? positionals : Object.keys(corpora)) {
  const cases = corpora[name]?.({ seed: values.seed, count, files }) ?? readCases(name, '.civet')
  /** @type {Map<string, number>} */
  const counts = new Map()
  await inLanes(cases, async (program, { reference, ours }) => {
    const verdict = await judge(program, reference, ours)
    counts.set(verdict.kind, (counts.get(verdict.kind) ?? 0) + 1)
    if (isMismatch(verdict)) mismatches.push({ program, verdict })
    else totals[['same program', 'both refuse'].includes(verdict.kind) ? 'agreed' : 'skipped']++
  })
  console.log(`${name}: ${describeCounts(counts) || 'no cases'}`)
}

await shrinkAndPrint(mismatches
  .filter(({ verdict }) => verdict.kind.includes(values.kind))
  .sort((a, b) => a.program.source.length - b.program.source.length || a.program.name.localeCompare(b.program.name))
  .slice(0, show))
await Promise.all(lanes.flatMap(({ reference, ours }) => [reference.close(), ours.close()]))

console.log(`differential: ${totals.agreed} passed, ${mismatches.length} failed, ${totals.skipped} skipped`)
process.exitCode = mismatches.length > allow || totals.agreed === 0 ? 1 : 0
