// Node, Bun and Deno resolve the packages themselves. Reads samples.json and writes report.json in the given folder.
// A second argument is the command, whose cases then run too.
import nodeCrypto from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import process from 'node:process'
import { commandCases } from '../cases/command.js'
import { fileCases } from '../cases/files.js'
import { nativeOperations } from '../paths.js'
import { runSuite } from '../suite.js'

const [folder, bin] = process.argv.slice(2)
const moreCases = { fileCases: fileCases(folder), ...(bin && { commandCases: commandCases(folder, bin) }) }
const name = ['bun', 'deno', 'node'].find((runtime) => process.versions[runtime])
const report = {
  runtime: `${name} ${process.versions[name]} on ${process.platform}`,
  results: await runSuite(JSON.parse(readFileSync(join(folder, 'samples.json'), 'utf8')), moreCases),
  native: await nativeOperations(nodeCrypto),
}
writeFileSync(join(folder, 'report.json'), JSON.stringify(report))
