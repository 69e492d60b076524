import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Container, inspect, reseal, seal, unsealWithHolders } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import '@eraf/crypto-aesgcm/register'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { rekeyFiles } from '@eraf/node-fs'
import { scratchFolder } from '../../../testdata/index.js'

const pairs = await Promise.all([0, 1, 2, 3].map(() => generateKey('x25519')))
const [mine, kept, leaving, joining] = pairs.map(({ publicKey }) => publicKey)
const context = utf8('site 4')
const sealed = () => seal(new Container({ token: 'tok' }), { to: [mine, kept, leaving], context })
const opening = () => ({ keys: [pairs[0].privateKey], keyring: [kept], context })
const changing = () => ({ ...opening(), add: [joining], remove: [leaving] })

export const cases = {
  'core reseal, with a keyring': async () => ({
    call: reseal,
    args: [await sealed(), undefined, changing()],
    outcome: (bytes) => inspect(bytes).recipients,
  }),
  'core unsealWithHolders': async () => ({
    call: unsealWithHolders,
    args: [await sealed(), opening()],
    outcome: ({ container, holders }) => [container, holders.map(({ recipient }) => Boolean(recipient))],
  }),
  'node-fs rekeyFiles': async () => {
    const file = join(scratchFolder(), 'a.eraf')
    writeFileSync(file, await sealed())
    return {
      call: rekeyFiles,
      args: [[file], { ...changing(), dryRun: true }],
      outcome: async (results) => (await results.next()).value.changes,
    }
  },
}
