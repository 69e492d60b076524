import { mkdirSync, statSync } from 'node:fs'
import { inspect, parseSecretKey, secretKey, unseal } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import { describe, expect, test } from 'vitest'
import { samplePath } from '../../../testdata/index.js'
import { idOf, PAIRS, sealedTo, withColleagues } from './colleagues.js'
import { hasTool, KEY, TOKEN } from './harness.js'

const AS_ALICE = '--key alice.key --keyring keys'
const FIELDS = { token: TOKEN, email: 'a@example.com' }

describe('--keyring', () => {
  test('keeps the recipients in set and sign, with the notes, and names them in inspect', async () => {
    const { ok, refused, write, read, whoOpens } = withColleagues()
    write('f.eraf', await sealedTo(['alice', 'bob'], FIELDS, { notes: ['Ask Alice.\n', 'Since May.\n'] }))
    expect(refused('set f.eraf --username u --key alice.key', 'recipients_lost')).toContain(idOf('bob'))
    ok(`set f.eraf --username u --armor ${AS_ALICE}`)
    ok('sign f.eraf --signer bob.key', { env: { ERAF_KEY_FILE: 'alice.key', ERAF_KEYRING: 'keys' } })
    write('joined.pem', read('keys/carol.pub') + read('keys/bob.pub'))
    ok('rekey f.eraf --armor --key alice.key --keyring joined.pem')
    expect(await whoOpens('f.eraf')).toEqual(['alice', 'bob'])
    expect(String(read('f.eraf'))).toMatch(/^Ask Alice.\n-----BEGIN.*-----\nSince May.\n$/s)
    expect(ok('inspect f.eraf --keyring keys')).toContain(`x25519 ${idOf('bob')} (bob)`)
  })

  test('warns of a stray file in a folder, and refuses one that is named', async () => {
    const { run, refused, write } = withColleagues()
    write('f.eraf', await sealedTo(['alice', 'bob'], FIELDS))
    write('keys/README.md', '# Our keys\n\nAsk before you add one.\n')
    write('keys/shared.key', KEY)
    const { status, stderr } = run(`set f.eraf --username u ${AS_ALICE}`)
    expect([status, stderr]).toEqual([0, expect.stringMatching(/README.md.*\n.*shared.key: This is a secret key/)])
    refused('inspect f.eraf --keyring fleet.key', 'invalid_key')
    refused('inspect f.eraf --keyring missing', 'file_not_found')
    refused(['inspect', 'f.eraf'], 'usage', { env: { ERAF_KEYRING: KEY } })
  })
})

test('a change that changes nothing leaves the file alone, and a bare rekey does not', async () => {
  const { ok, write, read, path } = withColleagues()
  write('ecdsa.key', (await generateKey('p256')).privateKey.toPem())
  write('f.eraf', await sealedTo(['alice', 'bob'], FIELDS))
  ok(`sign f.eraf --signer ecdsa.key ${AS_ALICE}`)
  const state = () => [read('f.eraf'), statSync(path('f.eraf')).ino]
  const before = state()
  ok(`set f.eraf --token-file token.txt --unset username ${AS_ALICE}`)
  ok(`set f.eraf --email a@example.com --signer ecdsa.key --key alice.key --to keys/bob.pub --to alice.key`)
  expect(state()).toEqual(before)
  ok(`rekey f.eraf ${AS_ALICE}`)
  expect(read('f.eraf')).not.toEqual(before[0])
})

test('set keeps the notes around a plain container, and so do seal and unseal in place', () => {
  const { ok, write, read } = withColleagues()
  write('f.eraf', `Ours.\n${ok('create --username u --armor')}`)
  ok('set f.eraf --username v --to fleet.key')
  ok('unseal f.eraf --key fleet.key -o f.eraf --force')
  ok('seal f.eraf --to fleet.key --armor -o f.eraf --force')
  expect(String(read('f.eraf'))).toMatch(/^Ours.\n-----BEGIN/)
  expect(ok('get f.eraf username --key fleet.key')).toBe('v')
})

test.each(['rekey f.eraf', 'set f.eraf --username u', 'sign f.eraf --signer carol.key'])(
  '%s --to drops nobody else without --replace, and says who lost access',
  async (command) => {
    const { run, write, read } = withColleagues()
    write('f.eraf', await sealedTo(['alice', 'bob', secretKey(parseSecretKey(KEY))], FIELDS))
    const [before, dropsBob] = [read('f.eraf'), `${command} --key alice.key --to alice.key --to fleet.key`]
    expect(run(dropsBob)).toMatchObject({ status: 1, stderr: expect.stringMatching(/recipients_lost.*--replace/s) })
    expect(read('f.eraf')).toEqual(before)
    const { stderr } = run(`${dropsBob} --replace`)
    expect(stderr.replace('1 rekeyed.\n', '')).toBe(`x25519 ${idOf('bob')} lost access to f.eraf.\n`)
    // Only rekey may drop the key that opened the file: that is how a key is changed.
    const dropsOwn = `${command} --key fleet.key --to alice.key`
    const isRekey = command.startsWith('rekey')
    if (!isRekey) expect(run(dropsOwn).stderr).toContain('[recipients_lost]')
    expect(run(isRekey ? dropsOwn : `${dropsOwn} --replace`).stderr).toContain(
      'secret-key lost access to f.eraf.\nwarning: The key that opened f.eraf no longer opens it.\n',
    )
  },
)

describe('rekey --add and --remove', () => {
  test('a colleague joins and leaves 1,000 files that are each sealed to their own device', async () => {
    const { run, write, read, path } = withColleagues()
    mkdirSync(path('fleet'))
    const devices = await Promise.all(Array.from({ length: 1000 }, () => generateKey('x25519')))
    for (const [index, { publicKey }] of devices.entries()) {
      write(`keys/${index}.pub`, publicKey.toPem())
      write(`fleet/${index}.eraf`, await sealedTo([publicKey, 'alice'], { token: `${index}` }))
    }
    const tokensFor = (keyOf) =>
      Promise.all(
        devices.map((device, index) =>
          unseal(read(`fleet/${index}.eraf`), { keys: [keyOf(device).privateKey] }).then(
            (container) => container.text('token'),
            ({ code }) => code,
          ),
        ),
      )
    const all = devices.map((_, index) => `${index}`)

    const added = run(`rekey fleet ${AS_ALICE} --add keys/bob.pub`)
    expect(added.stderr).toBe(`x25519 ${idOf('bob')} (bob) gained access to 1000 files.\n1000 rekeyed.\n`)
    expect(await tokensFor(() => PAIRS.bob)).toEqual(all)

    const removed = run(`rekey fleet ${AS_ALICE} --remove keys/bob.pub`)
    expect(removed.stderr).toMatch(/^.*\(bob\) lost access to 1000 files.\n.*cert renew --new-key.*\n1000 rekeyed.\n$/)
    expect(new Set(await tokensFor(() => PAIRS.bob))).toEqual(new Set(['no_matching_key']))
    expect(await tokensFor((device) => device)).toEqual(all)

    const replaced = run('rekey fleet --key alice.key --to alice.key --replace --dry-run')
    expect(replaced.stderr).toMatch(/^(.*\n){10}990 more recipients would lose access, to 990 files.\n1000 would be/)
  }, 180_000)

  test('--dry-run shows who gains and loses, and a file with a stranger stops alone', async () => {
    const { run, write, read, whoOpens } = withColleagues()
    const stranger = await generateKey('p256')
    write('a.eraf', await sealedTo(['alice', 'bob'], FIELDS))
    write('b.eraf', await sealedTo(['alice', 'bob', stranger.publicKey], FIELDS))
    const before = [read('a.eraf'), read('b.eraf')]
    const command = `rekey a.eraf b.eraf ${AS_ALICE} --add keys/carol.pub --remove ${idOf('bob')}`
    expect(run(`${command} --dry-run`).stdout).toBe(
      `a.eraf: + x25519 ${idOf('carol')} (carol) gains access\na.eraf: - x25519 ${idOf('bob')} (bob) loses access\n`,
    )
    expect([read('a.eraf'), read('b.eraf')]).toEqual(before)
    const { status, stderr } = run(command)
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`p256 (${stranger.publicKey.fingerprint.slice(0, 16)})`),
    ])
    expect([await whoOpens('a.eraf'), read('b.eraf')]).toEqual([['alice', 'carol'], before[1]])
  })

  test('refuses the last recipient and a slip, and can be run again after removing oneself', async () => {
    const { run, ok, refused, write, whoOpens } = withColleagues()
    write('f.eraf', await sealedTo(['alice'], FIELDS))
    expect(run(`rekey f.eraf ${AS_ALICE} --remove alice`).stderr).toContain('[last_recipient]')
    refused(`rekey f.eraf ${AS_ALICE} --remove bobb.pub`, 'not_a_recipient')
    refused(`rekey f.eraf ${AS_ALICE} --add keys/bob.pub --to keys/bob.pub`, 'usage')
    expect(run(`rekey f.eraf ${AS_ALICE} --remove bob`).stderr).toBe('1 already done.\n')
    const handOver = `rekey f.eraf ${AS_ALICE} --add keys/bob.pub --remove alice`
    ok(handOver)
    expect(run(handOver).stderr).toContain('1 already done.')
    expect(await whoOpens('f.eraf')).toEqual(['bob'])
    expect(run(`rekey f.eraf ${AS_ALICE} --remove carol`).stderr).toContain('[no_matching_key]')
  })
})

describe('a KEY', () => {
  test.skipIf(!hasTool('age-keygen') || !hasTool('ssh-keygen'))('from age-keygen and ssh-keygen', () => {
    const { shell, ok, read } = withColleagues()
    const { status, stderr } = shell(`set -e
      age-keygen -o one.age; age-keygen -o two.age; age-keygen -o other.age; cat other.age two.age > several.age
      for type in ed25519 ecdsa rsa; do ssh-keygen -q -t $type -N '' -C $type@laptop -f $type; done
      (echo '# The team'; cat ecdsa.pub; echo; echo "no-pty $(cat rsa.pub)"; cat ed25519.pub) > authorized_keys
      (echo '# backup'; age-keygen -y two.age) > recipients.txt
      eraf create --username u --to "$(age-keygen -y one.age)" --to "$(cat ed25519.pub)" \\
        --to authorized_keys --to recipients.txt -o f.eraf
      eraf set f.eraf --username v --key one.age --keyring authorized_keys --keyring recipients.txt`)
    expect(status, stderr).toBe(0)
    expect(inspect(read('f.eraf')).recipients).toHaveLength(5)
    for (const key of ['one.age', 'several.age', 'ed25519', 'ecdsa', 'rsa']) {
      expect(ok('get f.eraf username', { env: { ERAF_KEY_FILE: key } })).toBe('v')
    }
    expect(ok('inspect f.eraf --keyring authorized_keys')).toContain('rsa@laptop')
    ok('rekey f.eraf --key one.age --keyring authorized_keys --keyring recipients.txt --remove rsa@laptop')
    expect(inspect(read('f.eraf')).recipients.map(({ type }) => type)).not.toContain('rsa')
  })

  test('that is written out is never a file, and never opens anything', async () => {
    const { ok, refused, write, whoOpens } = withColleagues()
    const did = PAIRS.bob.publicKey.toDid()
    if (process.platform !== 'win32') write(did, PAIRS.carol.publicKey.toPem())
    ok(`create --username u --to ${did} -o f.eraf`)
    expect(await whoOpens('f.eraf')).toEqual(['bob'])
    expect(refused(`get f.eraf username --key ${did}`, 'invalid_key')).toContain('public key')
  })

  test('that is private is not echoed when it stands where its file belongs', () => {
    const { run } = withColleagues()
    const { privateKey } = PAIRS.alice
    const base64 = Buffer.from(privateKey.toPkcs8()).toString('base64')
    const secrets = [
      privateKey.toPem(),
      base64,
      JSON.stringify(privateKey.toJwk()),
      `AGE-SECRET-KEY-1${'Q7'.repeat(29)}`,
    ]
    for (const secret of secrets) {
      const runs = [
        run(['rekey', 'token.txt', `--key=${secret}`, '--armor']),
        run(['rekey', 'token.txt', '--key', 'alice.key', `--remove=${secret}`]),
        run('inspect token.txt', { env: { ERAF_KEY_FILE: secret } }),
      ]
      for (const { status, stderr } of runs) {
        expect(status).not.toBe(0)
        for (const part of [base64.slice(-20), privateKey.toJwk().d, 'Q7Q7']) expect(stderr).not.toContain(part)
      }
    }
  })
})

test('set warns of a root that the chain does not lead to', () => {
  const { ok, run } = withColleagues()
  ok(['create', '--certificate', samplePath('pki/p256.crt'), '-o', 'f.eraf'])
  const { status, stderr } = run(['set', 'f.eraf', '--root-certificate', samplePath('pki/other-root.crt')])
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: .*root.*\n$/)])
})

test('text that the system could not decode is not stored, and no flag goes unused in silence', () => {
  const { run, refused, write, ok } = withColleagues()
  refused(['create', '--username', 'm\ufffdller'], 'not_text')
  refused(['create', '--to', 'fleet.key', '--context', 'm\ufffdller'], 'not_text')
  write('f.eraf', ok('create --username u --armor'))
  refused('set f.eraf --email d --signature-context c', 'usage')
  expect(run('inspect f.eraf --key alice.key').stderr).toContain('is plain')
})
