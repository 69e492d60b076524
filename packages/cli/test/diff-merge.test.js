import { Container, inspect, parseSecretKey, secretKey } from '@eraf/core'
import { sign, verify } from '@eraf/keys'
import { describe, expect, test } from 'vitest'
import { sampleText } from '../../../testdata/index.js'
import { idOf, PAIRS, sealedTo, withColleagues } from './colleagues.js'
import { KEY, TOKEN } from './harness.js'

const AS_ALICE = '--key alice.key --keyring keys'
const BOTH = ['alice', 'bob']
const FIELDS = { token: TOKEN, email: 'a@example.com', certificate: 'c1', privateKey: 'k1' }
const changed = (fields, options) => sealedTo(BOTH, { ...FIELDS, ...fields }, options)

describe('diff', () => {
  test('names what differs, shows certificates by subject and expiry, and hides secrets', async () => {
    const { ok, run, write } = withColleagues()
    const certificate = sampleText('pki/root.crt')
    write('old', await changed({ username: 'same', certificate: '' }, { notes: ['Ask Bob.\n', ''] }))
    const fields = { username: 'same', token: 'tok_next', email: 'b\x1b', certificate, privateKey: 'k1' }
    write('new', await sealedTo(['alice', 'carol'], fields, { notes: ['', ''], clear: ['username'] }))
    expect(ok(`diff old new ${AS_ALICE}`).split('\n')).toEqual([
      'certificate',
      expect.stringMatching(/^ {2}\+ .*CN=.*, expires \d{4}-\d\d-\d\d, SHA-256 /),
      ...['email', '  - a@example.com', '  + b\\u{1b}', 'token', '  changed (--reveal shows it)'],
      ...['recipients', `  - x25519 ${idOf('bob')} (bob)`, `  + x25519 ${idOf('carol')} (carol)`],
      ...['readable without a key', '  + username', 'text around the armor', '  - Ask Bob.', ''],
    ])
    expect(run('diff old new --key alice.key --exit-code').status).toBe(1)
    expect(ok('diff old new --key alice.key --reveal')).toContain(`token\n  - ${TOKEN}\n  + tok_next\n`)
  })

  test('finds nothing in a file that was only sealed again, but does not claim so without a key', async () => {
    const { ok, run, write } = withColleagues()
    write('old', await changed({}))
    write('new', await changed({}))
    expect(ok('diff old new --key alice.key')).toBe('')
    expect(ok('diff old new')).toBe('hidden fields\n  not compared\n')
    expect(['new --key alice.key', 'old', 'new'].map((rest) => run(`diff --exit-code old ${rest}`).status)).toEqual([
      0, 0, 1,
    ])
    expect(run('diff old new --key carol.key').status).toBe(1)
  })

  test('hides a private key in any field', async () => {
    const { ok, write } = withColleagues()
    write('old', '')
    write('new', await sealedTo(BOTH, { certificate: PAIRS.bob.privateKey.toPem() }))
    expect(ok('diff old new --key alice.key')).toContain('certificate\n  added (--reveal shows it)\n')
  })
})

describe('merge', () => {
  async function withSides(base, ours, theirs) {
    const space = withColleagues()
    for (const [name, content] of Object.entries({ base, ours, theirs })) space.write(name, await content)
    const command = `merge base ours theirs ${AS_ALICE}`
    return {
      ...space,
      command,
      conflict(code = 'merge_conflict') {
        const before = space.read('ours')
        const { status, stderr: message } = space.run(command)
        expect([status, message]).toEqual([1, expect.stringContaining(`[${code}]`)])
        expect(space.read('ours')).toEqual(before)
        return message
      },
    }
  }

  test('takes the fields, recipients, settings and notes of both sides', async () => {
    const { ok, command, open, whoOpens, read } = await withSides(
      changed({}, { notes: ['a\n', 'z\n'] }),
      sealedTo(['alice'], { ...FIELDS, email: '', version: '1.0.1' }, { notes: ['b\n', 'z\n'] }),
      sealedTo(
        [...BOTH, 'carol'],
        { ...FIELDS, token: 'next', username: 'u' },
        { notes: ['a\n', 'y\n'], suite: 1, clear: ['username'] },
      ),
    )
    ok(command)
    const expected = new Container({ ...FIELDS, email: '', version: '1.0.1', token: 'next', username: 'u' })
    expect((await open('ours')).equals(expected)).toBe(true)
    expect(await whoOpens('ours')).toEqual(['alice', 'carol'])
    expect(inspect(read('ours'))).toMatchObject({ suiteId: 1, fields: { username: {} } })
    expect(String(read('ours'))).toMatch(/^b\n-----BEGIN.*-----\ny\n$/s)
  })

  test('drops whom THEIRS removed, and leaves OURS alone if THEIRS brings nothing', async () => {
    const { ok, run, command, whoOpens, read } = await withSides(
      changed({}),
      changed({ token: 'next' }),
      sealedTo(['alice'], FIELDS),
    )
    expect(run(command).stderr).toContain('(bob) lost access')
    expect(await whoOpens('ours')).toEqual(['alice'])
    const before = read('ours')
    ok(command)
    expect(read('ours')).toEqual(before)
  })

  test('tells secret keys apart', async () => {
    const shared = secretKey(parseSecretKey(KEY))
    const next = secretKey(parseSecretKey(KEY.replaceAll('a1', 'b2')))
    const sides = [
      sealedTo(['alice', shared], FIELDS),
      sealedTo(['alice', shared], { ...FIELDS, token: 't' }),
      sealedTo(['alice', next], FIELDS),
    ]
    const { ok, refused, command, conflict } = await withSides(...sides)
    conflict('recipients_lost')
    ok(`${command} --key fleet.key --key next.key`)
    expect(ok('get ours token --key next.key')).toBe('t')
    refused('get ours token --key fleet.key', 'no_matching_key')
  })

  const hiddenBob = PAIRS.bob.publicKey.withoutHint()
  test.each([
    ['changed token', () => [changed({}), changed({ token: 'a' }), changed({ token: 'b' })]],
    ['must stay out: x25519', () => [changed({}), changed({ token: 'a' }), sealedTo(['alice'], { token: 'b' })]],
    ['changed email', () => [changed({}), changed({ email: '' }), changed({ email: 'b' })]],
    ['certificate or privateKey', () => [changed({}), changed({ certificate: 'c2' }), changed({ privateKey: 'k2' })]],
    ['before the armor', () => ['a\n', 'b\n', 'c\n'].map((note) => changed({}, { notes: [note, ''] }))],
    ['(bob)', () => [sealedTo(['alice', hiddenBob], FIELDS), sealedTo(['alice'], FIELDS), changed({})]],
    ['(bob)', () => ['', sealedTo(['alice'], FIELDS), changed({})]],
  ])('a conflict over %s leaves OURS alone', async (cause, sides) => {
    expect((await withSides(...sides())).conflict()).toContain(cause)
  })

  test('a plain side does not get into a sealed file', async () => {
    const { ok, run, write, conflict } = await withSides(changed({}), changed({}), '')
    write('theirs', ok('create --username intruder --armor'))
    conflict('not_sealed')
    expect(run('merge base ours theirs --accept-plain', { env: { ERAF_KEY_FILE: 'alice.key' } }).stderr).toContain(
      '[merge_conflict]',
    )
  })

  test('never leaves a signature that does not hold', async () => {
    const signed = async (fields) =>
      sealedTo(BOTH, await sign(new Container({ ...FIELDS, ...fields }), PAIRS.bob.privateKey))
    const { ok, command, conflict, open } = await withSides(
      signed({}),
      signed({ email: 'b' }),
      signed({ token: 'next' }),
    )
    conflict('signed')
    ok(`${command} --signer carol.key --signed-by keys/bob.pub`)
    await verify(await open('ours'), PAIRS.carol.publicKey)
    const oneSided = await withSides(signed({}), signed({}), signed({ token: 'next' }))
    oneSided.ok(command)
    await verify(await oneSided.open('ours'), PAIRS.bob.publicKey)
  })

  test('signs only what it verified', async () => {
    const signed = async (fields, name = 'alice') =>
      sign(new Container({ ...FIELDS, ...fields }), PAIRS[name].privateKey)
    const forged = (await signed({})).set('token', 'forged')
    for (const theirs of [forged, { ...FIELDS, token: 'unsigned' }, await signed({ token: 'his' }, 'bob')]) {
      const sides = [await signed({}), await signed({ email: 'b' }), theirs].map((side) => sealedTo(BOTH, side))
      const { run, command, read } = await withSides(...sides)
      const before = read('ours')
      expect(run(`${command} --signer alice.key`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('THEIRS has no'),
      })
      expect(read('ours')).toEqual(before)
    }
  })
})
