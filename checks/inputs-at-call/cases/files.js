import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Container, encode, generateSecretKey, inspect, seal, secretKey, unseal } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import '@eraf/crypto-aesgcm/register'
import {
  containerFiles,
  load,
  loadSecrets,
  readFileBytes,
  readPublicKeys,
  save,
  saveFileSet,
  saveOnce,
  update,
  updateBytes,
  watch,
  withLock,
} from '@eraf/node-fs'
import { onTestFinished } from 'vitest'

const keys = [secretKey(generateSecretKey())]
const context = utf8('site 4')
const device = () => new Container({ identifier: 'guest', token: 'tok' })
const setEmail = (container) => container.set('email', 'e')

/** A file with this content, and `take`, which returns what it then holds and puts the content back. */
function fileWith(content) {
  const folder = mkdtempSync(join(tmpdir(), 'eraf-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const url = pathToFileURL(join(folder, 'a.eraf'))
  writeFileSync(url, content)
  const take = () => {
    const bytes = new Uint8Array(readFileSync(url))
    writeFileSync(url, content)
    return bytes
  }
  const open = async () => {
    const bytes = take()
    return [await unseal(bytes, { keys, context }), inspect(bytes).armored, Object.keys(inspect(bytes).fields)]
  }
  return { url, take, open }
}
const sealedFile = async () => fileWith(await seal(device(), { to: keys, context }))
const sealing = { to: keys, context, clear: ['identifier'], armor: true }

function firstWatched(path, options) {
  return new Promise((resolve, reject) => {
    options.onError = (error) => watcher.close() ?? reject(error)
    const watcher = watch(path, (container) => watcher.close() ?? resolve(container), options)
  })
}

export const cases = {
  'node-fs/internal explained': 'It takes only text and a promise.',
  'node-fs/internal inOrder': 'Its callers pass a list that they have copied.',
  'node-fs/internal together': 'It passes its items on without reading them.',
  'node-fs/internal registeredRecipient': 'It takes only text.',
  'node-fs load': async () => ({ call: load, args: [(await sealedFile()).url, { keys, context }] }),
  'node-fs loadSecrets': async () => ({ call: loadSecrets, args: [[(await sealedFile()).url], { keys, context }] }),
  'node-fs watch': async () => ({ call: firstWatched, args: [(await sealedFile()).url, { keys, context }] }),
  'node-fs readFileBytes': () => ({ call: readFileBytes, args: [fileWith('four').url, { maxBytes: 4 }] }),
  'node-fs containerFiles': () => ({ call: containerFiles, args: [[fileWith('').url, fileWith('').url]] }),
  'node-fs save': () => {
    const { url, open } = fileWith('')
    return { call: save, args: [url, device(), sealing], outcome: open }
  },
  'node-fs save, bytes': () => {
    const { url, take } = fileWith('')
    return { call: save, args: [url, utf8('new')], outcome: take }
  },
  'node-fs saveOnce': () => {
    const url = new URL('b', fileWith('').url)
    const take = () => [readFileSync(url, 'utf8'), rmSync(url)]
    return { call: saveOnce, args: [url, utf8('new'), { mode: 0o644 }], outcome: take }
  },
  'node-fs saveFileSet': () => {
    const url = new URL('set/', fileWith('').url)
    const call = (content) => saveFileSet(url, new Map([['key', { content, isSecret: true }]]))
    return { call, args: [utf8('new')], outcome: () => readFileSync(new URL('key', url), 'utf8') }
  },
  'node-fs readPublicKeys': () => ({
    call: readPublicKeys,
    args: [[fileWith('age1uhvvt04casa4jx4j0mth22afa3lkss0wuz7kqm8fpyw73hd4zphq4nk2j4').url]],
    outcome: (found) => found.map(({ key }) => key.fingerprint),
  }),
  'node-fs withLock': () => ({ call: withLock, args: [fileWith('').url, () => 'done', { lockTimeout: 1000 }] }),
  'node-fs RekeyOptions.reseal': 'It is a callback.',
  'node-fs clearAbandonedLocks': 'It takes only a path.',
  'node-fs update': async () => {
    const { url, open } = await sealedFile()
    return { call: update, args: [url, setEmail, { keys, ...sealing }], outcome: open }
  },
  'node-fs update, a plain file': () => {
    const { url, open } = fileWith(encode(device()))
    return { call: update, args: [url, setEmail, sealing], outcome: open }
  },
  'node-fs updateBytes': () => {
    const { url, take } = fileWith('old')
    return { call: updateBytes, args: [url, () => 'new', { lockTimeout: 1000 }], outcome: take }
  },
}
