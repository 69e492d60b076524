// Node, Bun and Deno resolve the packages themselves. Reads samples.json and writes report.json in the given folder.
import nodeCrypto from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import process from 'node:process'
import { fileCases } from '../cases/files.js'
import { nativeOperations } from '../paths.js'
import { runSuite } from '../suite.js'

const folder = process.argv[2]
const name = ['bun', 'deno', 'node'].find((runtime) => process.versions[runtime])
const report = {
  runtime: `${name} ${process.versions[name]}`,
  results: await runSuite(JSON.parse(readFileSync(join(folder, 'samples.json'), 'utf8')), [fileCases(folder)]),
  native: await nativeOperations(nodeCrypto),
}
writeFileSync(join(folder, 'report.json'), JSON.stringify(report))
