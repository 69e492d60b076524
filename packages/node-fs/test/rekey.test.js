import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inspect, remoteKey, seal } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { load, rekeyFiles, save, update } from '@eraf/node-fs'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'
import { codeOf, everythingIn, keyNumber, PLAIN, startChild, withToken } from './support.js'

const [old, next, second, third] = [1, 2, 3, 4].map(keyNumber)
const rotation = { keys: [old], to: [next] }

/** One file for each way of sealing; its token is its position. */
async function filesSealed(sealings, folder = scratchFolder()) {
  const files = sealings.map((_, index) => join(folder, `${index}.eraf`))
  for (const [index, sealing] of sealings.entries()) {
    writeFileSync(files[index], await seal(withToken(`${index}`).set('email', 'e'), sealing))
  }
  return files
}

async function outcomes(files, options) {
  const results = []
  for await (const result of rekeyFiles(files, options)) results.push(result)
  expect(results.map(({ file }) => file)).toEqual(files)
  return results.map(({ status, error }) => (status === 'failed' ? error.code : status))
}

test('carries on past bad files, and leaves them as they were', async () => {
  const files = await filesSealed([{ to: [old] }, { to: [third] }, { to: [old] }, { to: [old] }, { to: [old] }])
  await save(files[2], withToken('plain'), PLAIN)
  await save(files[3], 'junk')
  const bad = () => files.slice(1, 4).map((file) => readFileSync(file))
  const before = bad()
  const results = await outcomes([`${files[0]}.missing`, ...files], rotation)
  expect(results).toEqual(['file_not_found', 'rekeyed', 'no_matching_key', 'not_sealed', 'not_eraf', 'rekeyed'])
  expect(bad()).toEqual(before)
  expect((await load(files[4], { keys: [next] })).text('token')).toBe('4')
  expect(await codeOf(() => load(files[4], { keys: [old] }))).toBe('no_matching_key')
})

test('a run that is killed halfway can be run again', async () => {
  const folder = scratchFolder()
  const files = await filesSealed(Array(60).fill({ to: [old] }), folder)
  expect((await startChild({ action: 'rekey', files, killAtStep: 330 }).done).signal).toBe('SIGKILL')
  expect(new Set(await outcomes(files, rotation))).toEqual(new Set(['already', 'rekeyed']))
  for (const [index, file] of files.entries())
    expect((await load(file, { keys: [next] })).text('token')).toBe(`${index}`)
  expect(everythingIn(folder)).toHaveLength(60)
})

describe('a file is already done only if it is sealed as requested', () => {
  /** The first sealing is the right one. */
  async function expectOnlyFirst(options, sealings) {
    const results = await outcomes(await filesSealed(sealings), options)
    expect(results).toEqual(sealings.map((_, index) => (index === 0 ? 'already' : 'no_matching_key')))
  }

  test('secret keys', async () => {
    const lists = [[second, next], [next], [next, third], [next, next], [next, second, third], [third, third]]
    await expectOnlyFirst(
      { keys: [old], to: [next, second] },
      lists.map((to) => ({ to })),
    )
    await expectOnlyFirst({ keys: [old], to: [next, next] }, [{ to: [next, next] }, { to: [next, third] }])
  })

  test('context, suite and clear fields', async () => {
    const right = { to: [next], context: 'new', suite: 'aes-128-gcm', clear: ['email', 'username'] }
    const wrong = [{ context: 'old' }, { suite: 'aes-256-gcm' }, { clear: [] }].map((other) => ({ ...right, ...other }))
    await expectOnlyFirst({ ...right, keys: [old], context: 'old', newContext: 'new' }, [right, ...wrong])
    expect(await outcomes(await filesSealed([{ to: [next] }]), { ...rotation, armor: true })).toEqual([
      'no_matching_key',
    ])
  })

  test('public keys, by their IDs or with newKeys', async () => {
    const [mine, other] = [await generateKey('x25519'), await generateKey('x25519')]
    const [to, stranger] = [[mine.publicKey], [other.publicKey]]
    await expectOnlyFirst({ keys: [old], to }, [{ to }, { to: stranger }, { to: [...to, third] }])
    const elsewhere = [
      { to, context: 'new' },
      { to, context: 'third' },
    ]
    await expectOnlyFirst({ keys: [old], to, newContext: 'new', newKeys: [mine.privateKey] }, elsewhere)
    await expectOnlyFirst({ keys: [mine.privateKey], to, newContext: 'new' }, elsewhere)
    await expectOnlyFirst({ keys: [old], to: [next, ...to] }, [
      { to: [...to, next] },
      { to: [...to, third] },
      { to: [next, ...stranger] },
    ])
  })

  test('a recipient without a key ID needs newKeys', async () => {
    const to = [{ kind: 0x8001, hint: Uint8Array.of(1), encapsulate: next.encapsulate }]
    const files = await filesSealed([{ to }])
    expect(await outcomes(files, { keys: [old], to })).toEqual(['no_matching_key'])
    const newKeys = [{ kind: 0x8001, decapsulate: next.decapsulate }]
    expect(await outcomes(files, { keys: [old], to, newKeys })).toEqual(['already'])
  })

  test('damage under the new key is reported as damage', async () => {
    const [file] = await filesSealed([{ to: [next] }])
    const bytes = readFileSync(file)
    bytes[bytes.length - 1] ^= 1
    writeFileSync(file, bytes)
    expect(await outcomes([file], rotation)).toEqual(['authentication_failed'])
  })
})

test.each([[{ to: [old] }], [{}]])('changes only the context, with the same key: %j', async (recipients) => {
  const files = await filesSealed(['old', 'third'].map((context) => ({ to: [old], context })))
  const options = { keys: [old], ...recipients, context: 'old', newContext: 'new' }
  expect(await outcomes(files, options)).toEqual(['rekeyed', 'no_matching_key'])
  expect(await outcomes(files, options)).toEqual(['already', 'no_matching_key'])
  expect((await load(files[0], { keys: [old], context: 'new' })).text('token')).toBe('0')
})

test('changes only the suite or the armor, and keeps the rest', async () => {
  const files = await filesSealed([{ to: [old], clear: ['email'] }])
  for (const change of [{ suite: 'aes-128-gcm' }, { armor: true }, { suite: 'aes-128-gcm' }]) {
    expect(await outcomes(files, { keys: [old], to: [old], ...change })).toEqual(['rekeyed'])
  }
  expect(inspect(readFileSync(files[0]))).toMatchObject({ suite: 'aes-128-gcm', armored: true, fields: { email: {} } })
})

test('adds and removes, leaves finished files alone, and writes nothing in a dry run', async () => {
  const [kept, leaving] = [(await generateKey('x25519')).publicKey, (await generateKey('p256')).publicKey]
  const files = await filesSealed([{ to: [old, kept, leaving] }, { to: [old, kept, next] }, { to: [third, kept] }])
  const contents = () => files.map((file) => readFileSync(file))
  const before = contents()
  const options = { keys: [old], keyring: [kept], add: [next], remove: [leaving] }
  const expected = ['rekeyed', 'already', 'no_matching_key']
  expect(await outcomes(files, { ...options, dryRun: true })).toEqual(expected)
  expect(contents()).toEqual(before)
  expect(await outcomes(files, options)).toEqual(expected)
  expect(contents().slice(1)).toEqual(before.slice(1))
  expect(inspect(contents()[0]).recipients.map(({ type }) => type)).toEqual(['secret-key', 'x25519', 'secret-key'])
})

test('a removal in the wrong context is not taken for done', async () => {
  const files = await filesSealed([{ to: [old, next], context: 'site' }])
  expect(await outcomes(files, { keys: [old], remove: [next] })).toEqual(['no_matching_key'])
  const handOver = { keys: [old, next], add: [third], remove: [old, next], context: 'site' }
  expect([await outcomes(files, handOver), await outcomes(files, handOver)]).toEqual([['rekeyed'], ['already']])
})

test('a passphrase is stretched once a run', async () => {
  let stretches = 0
  const cheap = (text) =>
    passphrase(text, { memoryKiB: 8, passes: 1, lanes: 1, onProgress: (done) => (stretches += done === 1) })
  const files = await filesSealed(Array(20).fill({ to: [cheap('old')] }))
  const forOne = stretches
  expect(forOne).toBeGreaterThan(0)
  expect(await outcomes(files, { keys: [cheap('old')], to: [cheap('new')] })).toEqual(Array(20).fill('rekeyed'))
  expect(stretches).toBe(4 * forOne)
  expect(await outcomes(files, { keys: [cheap('old')], to: [cheap('new')] })).toEqual(Array(20).fill('already'))
  expect(stretches).toBe(6 * forOne)
})

test('takes only a few files ahead, and has finished them when the caller stops', async () => {
  const folder = scratchFolder()
  const files = await filesSealed(Array(100).fill({ to: [old] }), folder)
  for await (const _ of rekeyFiles(files, rotation)) break
  expect(everythingIn(folder)).toHaveLength(100)
  expect((await outcomes(files, rotation)).filter((status) => status === 'already')).toHaveLength(16)
})

test('a mistake in the options ends the run before any file', async () => {
  const files = await filesSealed([{ to: [old] }])
  for (const options of [undefined, { keys: [old] }, { keys: [old], to: [] }, { keys: old, to: [next] }]) {
    expect(await codeOf(() => outcomes(files, options))).toBe('invalid_argument')
  }
  expect(await codeOf(() => outcomes(files[0], rotation))).toBe('invalid_argument')
})

test('only the keys that open a file are dropped without `replace`', async () => {
  const files = await filesSealed([{ to: [old, second] }])
  expect(await outcomes(files, rotation)).toEqual(['recipients_lost'])
  expect(await outcomes(files, { ...rotation, replace: true })).toEqual(['rekeyed'])
})

test('a list inside `remove` fails each file with a coded error', async () => {
  const files = await filesSealed([{ to: [old] }])
  expect(await outcomes(files, { keys: [old], remove: [[next]] })).toEqual(['invalid_argument'])
})

test('a removal that matches nobody fails before any file is written', async () => {
  const [bob, stranger] = [(await generateKey('x25519')).publicKey, (await generateKey('x25519')).publicKey]
  const files = await filesSealed([{ to: [old] }, { to: [old, bob] }])
  const before = readFileSync(files[0])
  for (const remove of [
    ['0123456789abcdef'],
    [stranger],
    [third],
    [bob, 'typo'],
    [bob, { name: 'x', keys: [stranger] }],
  ]) {
    expect(await codeOf(() => outcomes(files, { keys: [old], keyring: [bob], add: [next], remove }))).toBe(
      'not_a_recipient',
    )
  }
  expect(readFileSync(files[0])).toEqual(before)
  const removal = { keys: [old], keyring: [bob], remove: [{ name: 'bob', keys: [stranger, bob] }] }
  expect(await outcomes(files, removal)).toEqual(['already', 'rekeyed'])
  expect(await outcomes(files, removal)).toEqual(['already', 'already'])
})

test('keeps named fields, and knows a finished file that is sealed to a key in a service', async () => {
  const [file] = await filesSealed([{ to: [old] }])
  await update(file, (container) => container.named.set('API_KEY', 'k'), { keys: [old] })
  const decapsulate = () => Promise.reject(new Error('This token may only encrypt.'))
  const encapsulate = () => ({ secret: new Uint8Array(32).fill(7), params: Uint8Array.of(1) })
  const vault = remoteKey({ kind: 5, uri: 'vault:transit/app', encapsulate, decapsulate })
  const options = { keys: [old], to: [vault, next] }
  expect([await outcomes([file], options), await outcomes([file], options)]).toEqual([['rekeyed'], ['already']])
  expect((await load(file, { keys: [next] })).named.text('API_KEY')).toBe('k')
})
