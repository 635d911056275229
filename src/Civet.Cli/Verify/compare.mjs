// Answers ProgramComparer.cs: a line of JSON with two outputs in, a line with their difference out.
import { createRequire } from 'node:module'
import { createInterface } from 'node:readline'
import { createComparer } from './same-program.mjs'

const { parse, findDifference } = createComparer(createRequire(import.meta.url)(String(process.env.CIVET_TYPESCRIPT)))

for await (const line of createInterface({ input: process.stdin })) {
  const { expected, actual } = JSON.parse(line)
  const difference = expected === actual || parse(expected).errorAt === undefined ? findDifference(expected, actual) : { kind: 'expected does not parse' }
  console.log(`compared:${JSON.stringify(difference ?? null)}`)
}
