import ts from 'typescript'
import { createComparer } from '../../../src/Civet.Cli/Verify/same-program.mjs'

export const { parse, findDifference } = createComparer(ts)
