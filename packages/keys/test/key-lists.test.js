import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { armor, Container, formatSecretKey, generateSecretKey, seal, unseal } from '@eraf/core'
import {
  generateKey,
  parseIdentities,
  parseIdentity,
  parseNamedRecipients,
  parsePublicKey,
  parseRecipient,
  parseRecipients,
} from '@eraf/keys'
import { holdsPublicKey } from '@eraf/keys/parts'
import { bech32 } from '@scure/base'
import { describe, expect, test, vi } from 'vitest'
import { refusal, sampleText, scratchFolder } from '../../../testdata/index.js'
import { device, expectRefusal, hasTool, privatePem, publicKeyOf, publicPem, run } from './fixtures.js'

const wire = (...fields) =>
  Buffer.concat(fields.flatMap((field) => [Buffer.of(0, 0, 0, field.length), Buffer.from(field)])).toString('base64')
async function person() {
  const { publicKey } = await generateKey('ed25519')
  const blob = wire('ssh-ed25519', publicKey.toRaw())
  return { blob, line: `ssh-ed25519 ${blob}`, id: publicKey.fingerprint }
}
const [ann, bo, old] = [await person(), await person(), await person()]
const [x25519, p256] = [await publicKeyOf('x25519'), await publicKeyOf('p256')]
const age = bech32.encodeFromBytes('age', x25519.toRaw())
const token = `sk-ssh-ed25519@openssh.com ${wire('sk-ssh-ed25519@openssh.com', new Uint8Array(32), 'ssh:')}`
const ids = async (file, options) => (await parseRecipients(file, options)).map(({ fingerprint }) => fingerprint)
const rfc4716 = (headers, { blob }) =>
  `---- BEGIN SSH2 PUBLIC KEY ----\n${headers}\n${blob}\n---- END SSH2 PUBLIC KEY ----\n`

describe('a list', () => {
  const list = `# The team\n\n${ann.line} ann@laptop\n# Cy\n${age}\n${p256.toDid()} # Di\n  ${bo.line}\n${ann.line} again\n`

  test.each([
    ['LF', list],
    ['CR alone', list.replaceAll('\n', '\r')],
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${list.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['base64', btoa(list)],
  ])('in %s gives each key once, with its name and line', async (_, file) => {
    const found = await parseNamedRecipients(file)
    expect(found.map(({ key, name, line }) => [key.fingerprint, name, line])).toEqual([
      [ann.id, 'ann@laptop', 3],
      [x25519.fingerprint, 'Cy', 5],
      [p256.fingerprint, 'Di', 6],
      [bo.id, undefined, 7],
    ])
    await expectRefusal(() => parseRecipient(file), 'invalid_key', /ambiguous/)
  })

  test.each([
    'no-pty',
    'restrict,from="10.0.0.0/8,*.example"',
    'command="echo \\"a # b\\" {kty}",no-port-forwarding',
    `command="grep -v '${old.line}' keys"`,
    'host.example,10.0.0.7',
    '[host.example]:2222',
    '|1|c2FsdA==|aGFzaA==',
  ])('takes a key after %s', async (before) => {
    expect(await ids(`${before} ${ann.line} a, b\n${before}\t${bo.line}\n`)).toEqual([ann.id, bo.id])
    expect((await parseRecipient(`${before} ${ann.line}`)).fingerprint).toBe(ann.id)
  })

  test.each([
    `#${old.line} old\n${ann.line}`,
    `${ann.line}\n  # lost: ${old.line}`,
    `${ann.line} # replaces ${old.line}`,
    `# ${age}\n# ${p256.toDid()}\n${ann.line}`,
    JSON.stringify(`#${old.line}\n${ann.line}\n`),
    `> # ${old.line}\n> ${ann.line}`,
  ])('a key that is commented out is no key: %#', async (file) => {
    expect(await ids(file)).toEqual([ann.id])
    expect((await parsePublicKey(file)).fingerprint).toBe(ann.id)
  })

  test.each([parsePublicKey, parseRecipient, parseRecipients])(
    '%o refuses a revoked or commented key',
    async (parse) => {
      const revoked = `@revoked * ${old.line}`
      for (const file of [revoked, `@revoked ${old.line}`, `${ann.line}\n${revoked}`, `> ${revoked}`]) {
        await expectRefusal(
          () => parse(file, parse === parseRecipients ? { onSkip() {} } : {}),
          'invalid_key',
          /revoked/,
        )
      }
      for (const file of [`#${old.line}`, `# ${age}\n`, `// ${old.line}`]) {
        await expectRefusal(() => parse(file), 'invalid_key', /commented out/)
      }
    },
  )

  test.each([
    [token, 'an SSH key on a hardware token (line 2)'],
    [`ssh-dss ${wire('ssh-dss', 'p', 'q', 'g', 'y')}`, 'a DSA key (line 2)'],
    [`cert-authority ${old.line}`, 'the key of an SSH certificate authority (line 2)'],
    [`age1yubikey1${'q'.repeat(59)}`, 'an age key for a plug-in, or a post-quantum one (line 2)'],
  ])('names a line that cannot be sealed to: %#', async (line, what) => {
    const [file, onSkip] = [`${ann.line}\n${line}\n${bo.line}\n`, vi.fn()]
    expect(await ids(file, { onSkip })).toEqual([ann.id, bo.id])
    expect(onSkip.mock.calls).toEqual([[what]])
    await expectRefusal(() => ids(file), 'unsupported', /line 2/)
  })

  test.each([
    ['a key that is cut short', old.line.slice(0, -8)],
    ['a typing slip in an age key', age.replace(/.$/, (last) => (last === 'q' ? 'p' : 'q'))],
    ['words', 'no longer:'],
    ['a key that mail has quoted', `> ${old.line}`],
    ['two keys on one line', `${bo.line} bo@host${old.line} old`],
  ])('refuses %s by its line', (_, line) =>
    expectRefusal(() => ids(`${ann.line}\n${line}\n${bo.line}\n`, { onSkip() {} }), 'invalid_key', /line 2/),
  )

  test('with one key, other text is named and does not stop it', async () => {
    const onSkip = vi.fn()
    expect(await ids(`My key:\n${ann.line}\n`, { onSkip })).toEqual([ann.id])
    expect(onSkip.mock.calls).toEqual([['text that is not a key (line 1)']])
  })

  test('a comment that is not UTF-8 is never kept in a repaired form', async () => {
    const [file, onSkip] = [Buffer.from(`${ann.line} Jürgen\n`, 'latin1'), vi.fn()]
    await expectRefusal(() => parseNamedRecipients(file), 'not_text', /not UTF-8 \(line 1\)/)
    expect((await parseNamedRecipients(file, { onSkip }))[0].name).toBeUndefined()
    expect(onSkip).toHaveBeenCalledTimes(1)
    expect(await ids(file)).toEqual([ann.id])
  })

  test('a line beside a certificate, a PEM key or a container makes no list', async () => {
    const certificate = sampleText('pki/p256.crt')
    for (const file of [certificate, publicPem('p256'), armor(new Container({ certificate }))]) {
      expect(await ids(file)).toEqual([p256.fingerprint])
      await expectRefusal(() => ids(`${file}${old.line}\n`, { onSkip() {} }), 'invalid_key', /ambiguous/)
    }
  })

  test('any other key file is a list of one', async () => {
    expect(await parseRecipients(formatSecretKey(generateSecretKey()))).toHaveLength(1)
    expect((await parseIdentities(privatePem('p256')))[0].publicKey.equals(p256)).toBe(true)
    for (const text of [p256.toDid(), p256.toDid().replace(/.{54}/, '$&\n')]) {
      expect(await ids(text)).toEqual([p256.fingerprint])
    }
    expect(await ids(ann.line.replace(/.{40}/, '$&\n'))).toEqual([ann.id])
    expect(await ids(`Public key: ${age}\n`)).toEqual([x25519.fingerprint])
  })
})

test.each([
  ['Comment: the key for the build \\\nservers', 'the key for the build servers'],
  ['Subject: ann\nComment: "CORP\\nadia@host"\nx-command: /bin/sh', 'CORP\\nadia@host'],
  [`Comment: --END OF LIFE-- ${old.line}`, `--END OF LIFE-- ${old.line}`],
])('an RFC 4716 key with the headers %j', async (headers, name) => {
  const file = rfc4716(headers, ann).replaceAll('\n', '\r\n')
  for (const text of [file, file.replaceAll(' ', '\u00a0')])
    expect((await parsePublicKey(text)).fingerprint).toBe(ann.id)
  expect((await parseNamedRecipients(file + rfc4716('Comment: Bo', bo))).map((each) => each.name)).toEqual([name, 'Bo'])
})

describe('a public key is no passphrase', () => {
  const forms = [age, ann.line, ann.blob, p256.toDid(), p256.toMultibase(), p256.toSpki(), publicPem('rsa')]

  test('holdsPublicKey tells it from a secret', () => {
    for (const form of [...forms, JSON.stringify(p256.toJwk()), sampleText('pki/p256.crt')]) {
      expect(holdsPublicKey(form)).toBe(true)
    }
    for (const form of ['', 'correct horse', 'age1 of aquarius', '-----BEGIN A-----', privatePem('p256')]) {
      expect(holdsPublicKey(form)).toBe(false)
    }
  })

  test('no hint suggests it, whole or cut', async () => {
    for (const form of forms) {
      for (const file of [form, form.slice(0, 18), form.slice(0, 40)]) {
        expect((await refusal(() => parseIdentity(file))).message).not.toMatch(/passphrase/)
      }
    }
  })
})

async function expectOpens(recipients, identities) {
  const sealed = await seal(device(), { to: await parseRecipients(recipients) })
  for (const key of identities) expect((await unseal(sealed, { keys: [key] })).text('token')).toBe('tok_123')
}

test.skipIf(!hasTool('age-keygen'))('keys from age-keygen, also several in one file', async () => {
  const files = [1, 2, 3, 4, 5].map(() => run('age-keygen', [], { encoding: 'utf8' }))
  const recipients = run('age-keygen', ['-y'], { input: files.join(''), encoding: 'utf8' })
  const identities = await parseIdentities(files.join('\n'))
  expect(identities.map(({ publicKey }) => publicKey.fingerprint)).toEqual(await ids(recipients))
  expect(await ids(files.join(''))).toHaveLength(5)
  await expectOpens(recipients, [...identities, await parseIdentity(files[0])])
  await expectRefusal(() => parseIdentity(files[0] + files[1]), 'invalid_key', /ambiguous/)
  const { message } = await refusal(() => parseIdentities(files[0] + files[1].replace(/.\n$/, '\n')))
  expect(message).toMatch(/line 6.*damaged/)
  expect(message).not.toContain('AGE-')
})

test.skipIf(!hasTool('ssh-keygen'))('keys from ssh-keygen, as lines and as RFC 4716', async () => {
  const folder = scratchFolder()
  const paths = ['ed25519 -b 256', 'ecdsa -b 521', 'rsa -b 2048'].map((type, i) => {
    run('ssh-keygen', ['-q', '-N', '', '-C', `user ${i}`, '-f', join(folder, `${i}`), '-t', ...type.split(' ')])
    return join(folder, `${i}`)
  })
  const lines = paths.map((path) => readFileSync(`${path}.pub`, 'utf8')).join('')
  expect((await parseNamedRecipients(lines)).map(({ name }) => name)).toEqual(['user 0', 'user 1', 'user 2'])
  expect(await ids(paths.map((path) => run('ssh-keygen', ['-e', '-f', path])).join(''))).toEqual(await ids(lines))
  await expectOpens(lines, await Promise.all(paths.map((path) => parseIdentity(readFileSync(path)))))
})

test('a list that is too long for `to` is refused before any key is checked, and repeats do not count', async () => {
  const line = (n) => `ssh-ed25519 ${wire('ssh-ed25519', String(n).padStart(32, '0'))}\n`
  const many = Array.from({ length: 256 }, (_, n) => line(n)).join('')
  await expectRefusal(() => parseRecipients(many), 'too_large', /more than 255 keys/)
  await expectRefusal(() => parseNamedRecipients(many, { maxKeys: 255 }), 'too_large')
  const { publicKey } = await generateKey('ed25519')
  expect(await parseRecipients(`${publicKey.toDid()}\n`.repeat(300))).toHaveLength(1)
})

describe('line ends that are written out as \\n', () => {
  const encoded = (prefix, bytes) => bech32.encode(prefix, bech32.toWords(bytes))
  const agePair = async () => {
    const { privateKey, publicKey } = await generateKey('x25519')
    const identity = encoded('age-secret-key-', privateKey.toRaw()).toUpperCase()
    return { publicKey, identity, recipient: encoded('age', publicKey.toRaw()) }
  }

  test("age-keygen's file gives its key", async () => {
    const { publicKey, identity, recipient } = await agePair()
    const [key] = await parseIdentities(`# created: today\\n# public key: ${recipient}\\n${identity}\\n`)
    expect(key.publicKey.equals(publicKey)).toBe(true)
  })

  test.each(['', ' a name', ' laptop #2'])('a list is not read as its first key alone: %j', async (comment) => {
    const [first, second] = [await agePair(), await agePair()]
    const lists = [[first.recipient, second.recipient]]
    if (comment) lists.push([first.publicKey.toDid(), second.publicKey.toDid()])
    for (const list of lists) {
      await expectRefusal(() => parseRecipients(list.join(`${comment}\\n`)), 'invalid_key', /ambiguous/)
    }
  })

  test('nor is a list with an SSH key and an age key, also when it is quoted', async () => {
    for (const file of [`${ann.line}\\n${age}\\n`, `> ${ann.line}\n> ${age}\n`]) {
      await expectRefusal(() => parseRecipients(file), 'invalid_key', /ambiguous/)
    }
  })

  test("a Windows user's name in a comment is only a name", async () => {
    const [{ name }] = await parseNamedRecipients(`${(await agePair()).recipient} CORP\\nina`)
    expect(name).toBe('CORP\\nina')
  })
})
