// Times commands from a small process. Starting one from the benchmark's own, which grows large, would add the same
// long time to each, and flatter the ratios. Takes `{ name: { words, env } }` for Node as JSON, and prints the times.
import { execFileSync } from 'node:child_process'
import { compare, repeated } from './measure.js'

const contenders = Object.entries(JSON.parse(process.argv[2])).map(([name, { words, env }]) => [
  name,
  repeated(() => execFileSync(process.execPath, words, { stdio: 'pipe', env: { ...process.env, ...env } })),
])
console.log(JSON.stringify(await compare(Object.fromEntries(contenders), { rounds: 51, turnMs: 1 })))
