// Times passes of the reference compiler over the working folder's text, with source maps, on one thread.
// Arguments: the package's folder and the number of passes.
const { readdirSync, readFileSync } = require('node:fs')
const civet = require(process.argv[2])

const files = readdirSync('.', { recursive: true, encoding: 'utf8' })
  .filter(path => path.endsWith('.civet'))
  .map(path => ({ path: path.replaceAll('\\', '/'), text: readFileSync(path, 'utf8') }))
const refused = new Set()

const milliseconds = Array.from({ length: Number(process.argv[3]) }, () => {
  const start = performance.now()
  for (const { path, text } of files) {
    try {
      // Our source map is finished text, so this one must be too.
      JSON.stringify(civet.compile(text, { filename: path, sourceMap: true, sync: true }).sourceMap.json(path))
    } catch {
      refused.add(path)
    }
  }
  return performance.now() - start
})

console.log(JSON.stringify({ milliseconds, refused: [...refused] }))
