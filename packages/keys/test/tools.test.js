import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { pkcs12Kdf } from '@eraf/keys/pbe'
import { describe, expect, test } from 'vitest'
import { samplePath, scratchFolder, toHex } from '../../../testdata/index.js'
import { expectRefusal, hasTool, privateKeyOf, privatePem, publicPem, run, TYPES } from './fixtures.js'

describe.skipIf(!hasTool('openssl'))('OpenSSL', () => {
  const openssl = (command, input) => run('openssl', command.split(' '), { input })

  test.each([
    'pkcs8 -topk8 -v2 aes-128-cbc -v2prf hmacWithSHA1',
    'pkcs8 -topk8 -v2 aes-192-cbc -v2prf hmacWithSHA224',
    'pkcs8 -topk8 -v2 aes-256-cbc -v2prf hmacWithSHA384',
    'pkcs8 -topk8 -v2 des3 -v2prf hmacWithSHA512',
    'pkcs8 -topk8 -scrypt -outform DER',
    'pkcs8 -topk8 -v1 PBE-SHA1-3DES',
    'ec -aes192',
    'ec -aes256',
    'ec -des3',
    'ec -aes128 -conv_form compressed',
    'ec -aes128 -no_public',
  ])('we read the key of `%s`', async (command) => {
    const file = openssl(`${command} -passout pass:sécret`, privatePem('p384'))
    expect((await parsePrivateKey(file, { passphrase: 'sécret' })).toPem()).toBe(privatePem('p384'))
  })

  test.each(TYPES.filter((type) => type !== 'xwing'))('it reads our encrypted %s key', async (type) => {
    const pem = await (await privateKeyOf(type)).toEncryptedPem('sécret', { iterations: 1000 })
    expect(String(openssl('pkey -passin pass:sécret', pem))).toBe(privatePem(type))
  })

  test('by default we encrypt with 600,000 iterations, and never with an empty passphrase', async () => {
    const key = await privateKeyOf('p256')
    const dump = String(openssl('asn1parse', await key.toEncryptedPem('pw')))
    expect(dump).toMatch(/PBKDF2.*INTEGER +:0927C0.*hmacWithSHA256.*aes-256-cbc/s)
    await expectRefusal(() => key.toEncryptedPem(''), 'invalid_argument')
  })

  test.each(['SHA1', 'SHA256', 'SHA512'])('its PKCS#12 derivation with %s is ours', (hash) => {
    const options = [`digest:${hash}`, 'hexpass:007000770000', 'hexsalt:ff02ff', 'iter:3', 'id:3']
    const theirs = openssl(`kdf -binary -keylen 100 -kdfopt ${options.join(' -kdfopt ')} PKCS12KDF`)
    expect(toHex(pkcs12Kdf(hash, 'pw', Uint8Array.of(255, 2, 255), 3, 3, 100))).toBe(toHex(theirs))
  })

  test('it opens our RSA slot', async () => {
    const { secret, params } = await (await privateKeyOf('rsa')).publicKey.encapsulate()
    const options = ['padding_mode:oaep', 'oaep_md:sha256', 'mgf1_md:sha256', `oaep_label:${toHex('eraf/2 rsa')}`]
    const args = ['pkeyutl', '-decrypt', '-inkey', samplePath('pki/rsa.key')]
    const opened = run('openssl', [...args, ...options.flatMap((option) => ['-pkeyopt', `rsa_${option}`])], {
      input: params,
    })
    expect(toHex(opened)).toBe(toHex(secret))
  })

  test('we read its text dump, and refuse three primes', async () => {
    expect((await parsePrivateKey(openssl('pkey -text', privatePem('rsa')))).toPem()).toBe(privatePem('rsa'))
    await expectRefusal(() => parsePrivateKey(openssl('genrsa -primes 3 2048')), 'unsupported', /primes/)
  })
})

describe.skipIf(!hasTool('ssh-keygen'))('ssh-keygen', () => {
  const keygen = (...args) => run('ssh-keygen', ['-q', ...args], { encoding: 'utf8' })

  test.each(['p256', 'p384', 'p521', 'rsa'])('we read our %s key back from each of its forms', async (type) => {
    const file = join(scratchFolder(), 'key')
    writeFileSync(file, (await privateKeyOf(type)).toPem(), { mode: 0o600 })
    const line = keygen('-y', '-f', file)
    for (const form of [line, line.replace(/.{72}/g, '$&\n'), keygen('-e', '-f', file)]) {
      expect((await parsePublicKey(form)).toPem()).toBe(publicPem(type))
    }
    keygen('-p', '-N', '', '-f', file)
    expect(readFileSync(file, 'utf8')).toContain('OPENSSH PRIVATE KEY')
    expect((await parsePrivateKey(readFileSync(file))).toPem()).toBe(privatePem(type))
  })

  test.each([
    'aes128-ctr',
    'aes192-ctr',
    'aes256-ctr',
    'aes256-cbc',
    '3des-cbc',
    'aes128-gcm@openssh.com',
    'aes256-gcm@openssh.com',
    'chacha20-poly1305@openssh.com',
  ])('we read a key under %s, and its public half with no passphrase', async (cipher) => {
    const file = join(scratchFolder(), 'key')
    copyFileSync(samplePath('inputs/openssh.key'), file)
    chmodSync(file, 0o600)
    keygen('-p', '-N', 'sécret', '-a', '2', '-Z', cipher, '-f', file)
    const locked = readFileSync(file)
    expect((await parsePrivateKey(locked, { passphrase: 'sécret' })).toPem()).toBe(privatePem('ed25519'))
    expect((await parsePublicKey(locked)).toPem()).toBe(publicPem('ed25519'))
    await expectRefusal(() => parsePrivateKey(locked, { passphrase: 'wrong' }), 'wrong_passphrase')
  })

  test('its certificates are refused by name', async () => {
    const file = join(scratchFolder(), 'key')
    keygen('-t', 'ed25519', '-N', '', '-f', file)
    keygen('-s', file, '-I', 'me', `${file}.pub`)
    await expectRefusal(() => parsePublicKey(readFileSync(`${file}-cert.pub`)), 'unsupported', /certificate/)
  })
})
