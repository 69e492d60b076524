// How long refusals take, and how time and memory grow up to the limits.
import { execFileSync } from 'node:child_process'
import { armor, Container, encode, FIELDS, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { PAST_LIMITS, prepare } from '../checks/limits.js'
import { compare, QUICK, repeated } from './measure.js'
import { inFolder } from './processes.js'
import { formatTime, printTable } from './report.js'

async function* refusals({ cwd }) {
  for (const limit of PAST_LIMITS) {
    const { time } = await compare({ time: repeated(prepare(limit, cwd)) }, { rounds: QUICK ? 1 : 3, turnMs: 1 })
    yield [limit[0], formatTime(time)]
  }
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

/**
 * The row for a container whose twelve fields all have this length.
 * @param {number} fieldLength
 */
async function growth(fieldLength) {
  const container = new Container(Object.fromEntries(FIELDS.map((field) => [field, 'A'.repeat(fieldLength)])))
  const keys = [secretKey(generateSecretKey())]
  const { time } = await compare({
    time: repeated(async () => unseal(armor(await seal(container, { to: keys })), { keys })),
  })
  const flags = ['--expose-gc', '--min-semi-space-size=64', '--input-type=module', '-e', ALLOCATION]
  const memory = Number(execFileSync(process.execPath, flags, { cwd: import.meta.dirname, input: encode(container) }))
  const size = container.byteLength
  return [size, formatTime(time), formatTime(time / size), memory, Math.round(memory / size)]
}

const [refused, grown] = [[], []]
for await (const row of inFolder(refusals)) refused.push(row)
printTable(['Refused by the command, with a heap of 128 MB', 'Whole process'], refused)
for (const fieldLength of [150, 1500, 65_535]) grown.push(await growth(fieldLength))
printTable(['Seal, armor and unseal: bytes', 'Time', 'For each byte', 'Bytes allocated', 'For each byte'], grown)
