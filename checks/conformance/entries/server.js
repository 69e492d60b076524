// Node, Bun and Deno resolve the packages themselves. Writes the report to report.json in the given folder.
import nodeCrypto from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import process from 'node:process'
import { fileCases } from '../cases/files.js'
import { nativeOperations } from '../paths.js'
import { readSamples } from '../samples.js'
import { runSuite } from '../suite.js'

const folder = process.argv[2]
const name = ['bun', 'deno', 'node'].find((runtime) => process.versions[runtime])
const report = {
  runtime: `${name} ${process.versions[name]}`,
  results: await runSuite(readSamples(), [fileCases(folder)]),
  native: await nativeOperations(nodeCrypto),
}
writeFileSync(join(folder, 'report.json'), JSON.stringify(report))
