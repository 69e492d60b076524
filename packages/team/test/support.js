import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Container, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { refusal, scratchFolder } from '../../../testdata/index.js'

const NAMES = ['alice', 'bob', 'carol']
export const PAIRS = Object.fromEntries(
  await Promise.all(NAMES.map(async (name) => [name, await generateKey('ed25519')])),
)
export const keys = [PAIRS.alice.privateKey]
export const keyring = NAMES.map((name) => PAIRS[name].publicKey)
export const entry = (name) => `# ${name}\n${PAIRS[name].publicKey.toPem()}`
export const codeOf = async (call) => (await refusal(call)).code

export function sealedTo(names, fields, options) {
  return seal(new Container(fields), { ...options, to: names.map((name) => PAIRS[name]?.publicKey ?? name) })
}

export async function whoOpens(bytes) {
  const outcomes = await Promise.allSettled(NAMES.map((name) => unseal(bytes, { keys: [PAIRS[name].privateKey] })))
  return NAMES.filter((_, index) => outcomes[index].status === 'fulfilled')
}

/** A scratch folder with these files. `repo` in it counts as a git repository. */
export function withFiles(files) {
  const root = scratchFolder()
  const path = (name = '') => join(root, 'repo', name)
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  for (const [name, content] of Object.entries({ '.git': '', ...files })) write(name, content)
  return { path, write, read: (name) => readFileSync(path(name)) }
}
