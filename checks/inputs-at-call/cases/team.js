import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Container, seal, unseal } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import '@eraf/crypto-aesgcm/register'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { AccessFiles, checkAccess, diff, listAccess, merge, mergeFiles, setUpGit, syncAccess } from '@eraf/team'
import { parseAccessText } from '@eraf/team/text'
import { scratchFolder } from '../../../testdata/index.js'
import { canRun } from '../../../testdata/loopback.js'

const [alice, bob] = [await generateKey('x25519'), await generateKey('x25519')]
const opening = { keys: [alice.privateKey], context: utf8('site 4') }
const LIST = alice.publicKey.toPem()
const open = (bytes) => unseal(bytes, opening)
const sealed = (named, to = [alice.publicKey]) => seal(new Container({ named }), { to, context: opening.context })
const sides = {
  base: await sealed({ A: '1' }),
  ours: await sealed({ A: '2' }),
  theirs: await sealed({ A: '1', B: '3' }),
}
const stale = await sealed({ A: '1' }, [alice.publicKey, bob.publicKey])

/** Gives the URL of a name in a new folder that has an access file, the three sides, and a file with one too many. */
function newFolder() {
  const folder = scratchFolder()
  const files = { '.eraf-recipients': LIST, 'stale.eraf': stale, ...sides }
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return (name = '') => pathToFileURL(join(folder, name))
}

const method = (name, pathOf) => () => ({
  call: (path) => new AccessFiles()[name](path),
  args: [pathOf(newFolder())],
  outcome: (found) => [found].flat().map(({ file }) => file),
})

export const cases = {
  'team AccessFiles.of': method('of', (at) => at('stale.eraf')),
  'team AccessFiles.ofFolder': method('ofFolder', (at) => at()),
  'team AccessFiles.under': method('under', (at) => [at()]),
  'team Access.reseal': async () => {
    const access = await new AccessFiles().ofFolder(newFolder()())
    return { call: (...args) => access.reseal(...args), args: [sides.base, undefined, opening], outcome: open }
  },
  'team Access.ownKeysIn': async () => {
    const access = await new AccessFiles().ofFolder(newFolder()())
    return { call: (...args) => access.ownKeysIn(...args), args: [sides.base, opening] }
  },
  'team checkAccess': () => ({ call: checkAccess, args: [[newFolder()()], { keyring: [bob.publicKey] }] }),
  'team listAccess': () => ({ call: listAccess, args: [[newFolder()()]] }),
  'team syncAccess': () => ({
    call: (...args) => syncAccess(...args).next(),
    args: [[newFolder()()], { ...opening, dryRun: true }],
    outcome: ({ value }) => value.change.secrets,
  }),
  'team diff': () => ({ call: diff, args: [sides.base, sides.theirs, { ...opening, reveal: true }] }),
  'team merge': () => ({ call: merge, args: [sides, opening], outcome: ({ bytes }) => open(bytes) }),
  'team mergeFiles': () => {
    const at = newFolder()
    const outcome = () => open(readFileSync(at('ours'))).finally(() => writeFileSync(at('ours'), sides.ours))
    return { call: mergeFiles, args: [at('base'), at('ours'), at('theirs'), opening], outcome }
  },
  'team setUpGit': canRun('git')
    ? () => {
        const at = newFolder()
        execFileSync('git', ['init', '--quiet'], { cwd: at() })
        const outcome = () => readFileSync(at('.git/config'), 'utf8')
        return { call: setUpGit, args: [at(), { command: ['node', 'eraf'], flags: ['--accept-plain'] }], outcome }
      }
    : 'It needs git.',
  'team/text parseAccessText': () => ({ call: parseAccessText, args: [utf8(`${LIST}include ops\n`)] }),
}
