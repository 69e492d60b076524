import { createHmac, pbkdf2Sync } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createSecureContext } from 'node:tls'
import { Container } from '@eraf/core'
import { pbeEncrypt } from '@eraf/keys/pbe'
import { fromPem, fromPkcs12, isPkcs12, toPkcs12 } from '@eraf/x509'
import { describe, expect, test, vi } from 'vitest'
import { fromHex, sample } from '../../../testdata/index.js'
import { derOf, device, deviceFields, expectRefusal, pki, SIGNING_TYPES, textOf } from './helpers.js'
import { hasOpenssl, workbench } from './openssl.js'

const own = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url))
const passphrase = 'changeit'
const read = async (file, options) => textOf(await fromPkcs12(file, options))

// Just enough DER to lay out files that no tool would write.
function element(tag, ...parts) {
  const content = Buffer.concat(parts)
  const { length } = content
  return Buffer.concat([Uint8Array.of(tag, 0x83, length >> 16, length >> 8, length), content])
}
const short = (tag, hex) => fromHex(`${tag}${(hex.length / 2).toString(16).padStart(2, '0')}${hex}`)
const sequence = (...parts) => element(0x30, ...parts)
const octets = (bytes) => element(4, bytes)
const count = (n) =>
  short(
    '02',
    n
      .toString(16)
      .padStart(8, '0')
      .replace(/^(00(?=[0-7]))+/, ''),
  )
const rsadsi = (tail) => short('06', `2a864886f70d${tail}`)
const typed = (id, value) => sequence(rsadsi(id), element(0xa0, value))
const data = (...items) => typed('010701', octets(sequence(...items)))
const pfx = (contents, ...mac) => sequence(count(3), data(...contents), ...mac)
const safe = (algorithm, ciphertext = new Uint8Array(16)) =>
  typed('010706', sequence(count(0), sequence(rsadsi('010701'), algorithm, element(0x80, ciphertext))))
const salt = new Uint8Array(8)
const tripleDes = (iterations) => sequence(rsadsi('010c0103'), sequence(octets(salt), count(iterations)))
const certificateBag = (name) => typed('010c0a0103', typed('01091601', octets(derOf(pki(name)))))

describe('reading', () => {
  test('BER from NSS', async () => {
    expect(await read(own('nss.p12'), { passphrase })).toEqual(deviceFields())
  })

  test('a Java keystore with two keys needs an entry, and gives that chain alone', async () => {
    const file = own('java-two-keys.p12')
    await expectRefusal(() => read(file, { passphrase }), 'ambiguous_entry')
    await expectRefusal(() => read(file, { passphrase, entry: 'other' }), 'entry_not_found')
    expect(await read(file, { passphrase, entry: 'RSA' })).toEqual(deviceFields('rsa'))
    await expectRefusal(() => fromPem(fromHex('feedfeed00000002')), 'unsupported', /JKS/)
  })

  test('the passphrase is asked for only when the empty one fails, and its error passes through', async () => {
    const ask = vi.fn(() => Promise.reject(new RangeError('cancelled')))
    expect(await read(sample('inputs/no-password.p12'), { passphrase: ask })).toEqual(deviceFields())
    expect(ask).not.toHaveBeenCalled()
    await expect(read(sample('inputs/modern.p12'), { passphrase: ask })).rejects.toThrow(RangeError)
    await expectRefusal(() => read(sample('inputs/modern.p12')), 'passphrase_required')
    await expectRefusal(() => read(sample('inputs/modern.p12'), { passphrase: '' }), 'wrong_passphrase')
  })

  test('base64, as a secret store hands it out', async () => {
    const text = Buffer.from(sample('inputs/no-password.p12')).toString('base64').replace(/.{76}/g, '$&\r\n')
    expect(await read(text)).toEqual(deviceFields())
    expect(await read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual(deviceFields())
  })

  test('fromPkcs12 takes no other kind of file for one', async () => {
    const others = [derOf(pki('p256.crt')), derOf(pki('rsa.key')), pki('p256.crt'), '', new Uint8Array(300)]
    for (const other of others) await expectRefusal(() => read(other), 'invalid_pkcs12', /not PKCS#12/)
    expect(others.filter(isPkcs12)).toEqual([])
    const file = own('java-two-keys.p12')
    expect([file, file.toString('base64'), file.subarray(0, 500)].map(isPkcs12)).toEqual([true, true, true])
  })

  test('a cut file is damaged, and a changed one fails its MAC', async () => {
    const file = sample('inputs/no-password.p12')
    await expectRefusal(() => read(file.subarray(0, -40)), 'invalid_pkcs12', /incomplete/)
    file[300] ^= 1
    await expectRefusal(() => read(file, { passphrase: '' }), 'wrong_passphrase', /damaged/)
  })

  test('nested bags are read, and no other bag is dropped unsaid', async () => {
    const nested = typed('010c0a0106', sequence(certificateBag('p256.crt')))
    const file = pfx([data(nested, typed('010c0a0104', sequence()))])
    await expectRefusal(() => read(file), 'unsupported', /revocation list/)
    const onSkip = vi.fn()
    expect(await read(file, { onSkip })).toEqual({ certificate: pki('p256.crt') })
    expect(onSkip).toHaveBeenCalledTimes(1)
  })

  test('a file with no MAC and no encryption is read with any passphrase', async () => {
    const file = pfx([data(certificateBag('p256.crt'))])
    expect(await read(file, { passphrase: 'any' })).toEqual({ certificate: pki('p256.crt') })
  })

  test('PBMAC1, unless its key is short enough to guess', async () => {
    const content = data(certificateBag('p256.crt'))
    const withKeyLength = (length) => {
      const hmacSha256 = sequence(rsadsi('0209'))
      const kdf = sequence(rsadsi('01050c'), sequence(octets(salt), count(2048), count(length), hmacSha256))
      const key = pbkdf2Sync(passphrase, salt, 2048, length, 'sha256')
      const digest = createHmac('sha256', key).update(sequence(content)).digest()
      const algorithm = sequence(rsadsi('01050e'), sequence(kdf, hmacSha256))
      return pfx([content], sequence(sequence(algorithm, octets(digest)), octets(salt)))
    }
    expect(await read(withKeyLength(32), { passphrase })).toEqual({ certificate: pki('p256.crt') })
    await expectRefusal(() => read(withKeyLength(32), { passphrase: 'other' }), 'wrong_passphrase')
    await expectRefusal(() => read(withKeyLength(1), { passphrase }), 'invalid_pkcs12')
  })
})

describe('the cost of a file', () => {
  const mac = (iterations) =>
    sequence(sequence(sequence(short('06', '2b0e03021a')), octets(new Uint8Array(20))), octets(salt), iterations)

  test.each([
    ['one derivation', pfx([safe(tripleDes(1_000_001))])],
    ['many that are each allowed', pfx(Array(40).fill(safe(tripleDes(100_000))))],
    ['the MAC with the rest', pfx(Array(3).fill(safe(tripleDes(1_000_000))), mac(count(1_000_000)))],
    ['a count that fits no number', pfx([], mac(element(2, new Uint8Array(200).fill(1))))],
  ])('%s is refused before the passphrase is asked for', async (_, file) => {
    const ask = vi.fn()
    await expectRefusal(() => read(file, { passphrase: ask }), 'cost_too_high')
    expect(ask).not.toHaveBeenCalled()
  })

  test('a cost inside an encrypted part counts once it shows', async () => {
    const hidden = sequence(typed('010c0a0102', sequence(tripleDes(1_000_001), octets(new Uint8Array(16)))))
    const { algorithm, ciphertext } = await pbeEncrypt(hidden, passphrase, { iterations: 1000 })
    await expectRefusal(() => read(pfx([safe(algorithm, ciphertext)]), { passphrase }), 'cost_too_high', /PKCS#12/)
  })

  test('entries and nesting have limits', async () => {
    await expectRefusal(() => read(pfx(Array(1001).fill(safe(tripleDes(1))))), 'too_large')
    let bag = certificateBag('p256.crt')
    for (let i = 0; i < 1000; i++) bag = typed('010c0a0106', sequence(bag))
    await expectRefusal(() => read(pfx([data(bag)])), 'too_large')
  })
})

describe('writing', () => {
  test('Node takes the file, and progress rises to 1 both ways', async () => {
    const [writing, reading] = [[], []]
    const pfx = await toPkcs12(device(), { passphrase: () => 'pä𝄞', onProgress: (each) => writing.push(each) })
    expect(() => createSecureContext({ pfx, passphrase: 'pä𝄞' })).not.toThrow()
    expect(() => createSecureContext({ pfx, passphrase: 'other' })).toThrow(/mac/)
    expect(await read(pfx, { passphrase: 'pä𝄞', onProgress: (each) => reading.push(each) })).toEqual(deviceFields())
    for (const steps of [writing, reading]) {
      expect(steps).toEqual(steps.toSorted())
      expect([steps[0], steps.at(-1)]).toEqual([0, 1])
    }
  })

  test.each([{ rootCertificate: pki('root.crt', 'other-root.crt') }, { privateKey: pki('p256.key') }])(
    'a container with one field comes back: %#',
    async (fields) => {
      expect(await read(await toPkcs12(new Container(fields), { passphrase: '', iterations: 1000 }))).toEqual(fields)
    },
  )

  test('refuses a key of another certificate, an empty container and a missing passphrase', async () => {
    await expectRefusal(() => toPkcs12(device().set('privateKey', pki('rsa.key')), { passphrase }), 'key_mismatch')
    await expectRefusal(() => toPkcs12(new Container(), { passphrase }), 'no_certificate')
    await expectRefusal(() => toPkcs12(device(), {}), 'invalid_argument', /passphrase/)
  })
})

describe.skipIf(!hasOpenssl)('with OpenSSL', () => {
  function exported(password, ...flags) {
    const { file, output } = workbench()
    const source = file(pki('p256.key', 'p256.crt', 'issuing.crt', 'root.crt'))
    return output('pkcs12', '-export', '-in', source, '-passout', `file:${file(`${password}\n`)}`, ...flags)
  }

  test.each([
    ['-nomac'],
    ['-nomac -legacy -descert'],
    ['-keypbe NONE -certpbe NONE'],
    ['-macalg sha512 -keypbe aes-128-cbc -certpbe des-ede3-cbc'],
    ['-macalg sha224 -noiter -nomaciter'],
    ['-legacy -keypbe PBE-SHA1-2DES -certpbe PBE-SHA1-RC2-128'],
  ])('reads what it writes with %s', async (flags) => {
    const file = exported('Grüße', ...flags.split(' '))
    expect(await read(file, { passphrase: () => 'Grüße'.normalize('NFD') })).toEqual(deviceFields())
    await expectRefusal(() => read(file, { passphrase: 'wrong' }), 'wrong_passphrase')
  })

  test('reads a password as OpenSSL 1.0 encoded it', async () => {
    const file = exported(Buffer.from('Grüße').toString('latin1'), '-legacy')
    expect(await read(file, { passphrase: 'Grüße' })).toEqual(deviceFields())
  })

  test('reads PKCS#7 as BER', async () => {
    const { file, output } = workbench()
    const signer = ['-signer', file(pki('p256.crt', 'p256.key')), '-certfile', file(pki('issuing.crt'))]
    const signed = output('cms', '-sign', '-stream', '-outform', 'DER', '-in', file('x'), ...signer)
    expect(signed[1]).toBe(0x80)
    expect(textOf(await fromPem(signed))).toEqual({ certificate: pki('p256.crt', 'issuing.crt') })
  })

  test.each(SIGNING_TYPES)('it reads our %s file without its legacy ciphers', async (type) => {
    const { file, attempt } = workbench()
    const bytes = await toPkcs12(device(type).set('identifier', 'Zoë'), { passphrase, iterations: 2000 })
    const { stdout, stderr } = attempt(
      'pkcs12',
      '-info',
      '-noenc',
      '-in',
      file(bytes),
      '-passin',
      `file:${file(passphrase)}`,
    )
    expect(stdout.match(/^-----BEGIN[^-]+-----[^-]+-----END.*\n/gm).join('')).toBe(
      pki(`${type}.crt`, 'issuing.crt', 'root.crt', `${type}.key`),
    )
    expect(stdout.match(/friendlyName: Zo/g)).toHaveLength(2)
    expect(stderr).toContain('MAC: sha256, Iteration 2000')
    expect(stderr.match(/PBES2, PBKDF2, AES-256-CBC, Iteration 2000, PRF hmacWithSHA256/g)).toHaveLength(2)
  })
})
