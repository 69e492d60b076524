// Sealing and signing on Node, beside jose and age, and how the cost of named fields grows.
import { readFileSync } from 'node:fs'
import { Container, decode, encode, generateSecretKey, reseal, seal, secretKey, unseal } from '@eraf/core'
import { LIBRARY } from './library-parts.js'
import { compare, repeated } from './measure.js'
import { formatTime, printRows, printTable } from './report.js'

const key = secretKey(generateSecretKey())

/**
 * What a program does with `count` named fields, by the name of each step.
 * @param {number} count
 */
async function stepsWith(count) {
  // Not in the order of their names, so that sorting them counts.
  const names = Array.from({ length: count }, (_, index) => `SECRET_${(index * 7919) % count}`)
  const make = () => new Container({ named: names.map((name) => [name, 'v'.repeat(40)]) })
  const container = make()
  const [plain, sealed] = [encode(container), await seal(container, { to: [key] })]
  return {
    'Make and seal': () => seal(make(), { to: [key] }),
    'Unseal and read all': async () => (await unseal(sealed, { keys: [key] })).entries(),
    'Change one and seal again': () => reseal(sealed, (opened) => opened.named.set('A', 'new'), { keys: [key] }),
    'Decode and compare': () => decode(plain).equals(container),
  }
}

async function namedFields() {
  const [few, many] = [await stepsWith(400), await stepsWith(4000)]
  const rows = []
  for (const step of Object.keys(few)) {
    const times = await compare({ few: repeated(few[step]), many: repeated(many[step]) })
    rows.push([step, formatTime(times.few), formatTime(times.many), `${(times.many / times.few).toFixed(1)}×`])
  }
  return rows
}

const usual = readFileSync(new URL('../testdata/go-sdk/device.eraf', import.meta.url))
for (const part of Object.values(LIBRARY)) await printRows(part(usual))
printTable(['Named fields', '400', '4,000', 'Ratio'], await namedFields())
