// How long refusals take, and how time and memory grow up to the limits. Each function returns a Markdown table.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { armor, encode, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import { PAST_LIMITS, prepare } from '../checks/limits.js'
import { compare, repeated } from './measure.js'
import { formatTime } from './report.js'

export async function refusals() {
  const cwd = mkdtempSync(join(tmpdir(), 'eraf-bench-'))
  const lines = ['| Refused by the command, with a heap of 128 MB | Whole process |', '|---|--:|']
  for (const limit of PAST_LIMITS) {
    const { time } = await compare({ time: repeated(prepare(limit, cwd)) }, { rounds: 3, turnMs: 1 })
    lines.push(`| ${limit[0]} | ${formatTime(time)} |`)
  }
  rmSync(cwd, { recursive: true })
  return lines.join('\n')
}

/** What one round trip allocates, on the heap and off it, in a process where nothing is collected meanwhile. */
const ALLOCATION = `
  import { readFileSync } from 'node:fs'
  import { armor, decode, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
  import '@eraf/crypto-aesgcm/register'
  const [container, keys] = [decode(readFileSync(0)), [secretKey(generateSecretKey())]]
  const roundTrip = async () => unseal(armor(await seal(container, { to: keys })), { keys })
  const used = ({ heapUsed, external } = process.memoryUsage()) => heapUsed + external
  const amounts = []
  for (let i = 0; i < 21; i++) {
    gc()
    gc()
    const before = used()
    await roundTrip()
    amounts.push(used() - before)
  }
  console.log(amounts.sort((a, b) => a - b)[10])`

export async function growth([usual, , tenfold, largest]) {
  const keys = [secretKey(generateSecretKey())]
  const flags = ['--expose-gc', '--min-semi-space-size=64', '--input-type=module', '-e', ALLOCATION]
  const cwd = fileURLToPath(new URL('.', import.meta.url))
  const lines = [
    '| Seal, armor and unseal: bytes | Time | For each byte | Allocated | For each byte |',
    '|--:|--:|--:|--:|--:|',
  ]
  for (const container of [usual, tenfold, largest]) {
    const { time } = await compare({
      time: repeated(async () => unseal(armor(await seal(container, { to: keys })), { keys })),
    })
    const memory = Number(execFileSync(process.execPath, flags, { cwd, input: encode(container) }))
    const size = container.byteLength
    const cells = [size.toLocaleString('en'), formatTime(time), formatTime(time / size)]
    lines.push(
      `| ${[...cells, `${Math.round(memory / 1000).toLocaleString('en')} kB`, `${Math.round(memory / size)} bytes`].join(' | ')} |`,
    )
  }
  return lines.join('\n')
}
