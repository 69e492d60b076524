import { X509Certificate } from 'node:crypto'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { samplePath } from '../../../testdata/index.js'
import { hasTool, workspace } from '../../cli/test/harness.js'
import { publicPem } from '../../keys/test/fixtures.js'
import { configure, describeWithToken, MODULE, makeTokens, PIN } from './softhsm.js'

/** A workspace in which the package is installed. */
function installed() {
  const space = workspace()
  mkdirSync(space.path('node_modules/@eraf'), { recursive: true })
  symlinkSync(fileURLToPath(new URL('..', import.meta.url)), space.path('node_modules/@eraf/pkcs11'), 'junction')
  space.write('pin.txt', `${PIN}\n`)
  space.env.SOFTHSM2_CONF = process.env.SOFTHSM2_CONF
  return space
}

const uriOf = (object, pinSource = '&pin-source=pin.txt') =>
  `pkcs11:token=ca;object=${object}?module-path=${MODULE}${pinSource}`

test('without its binding, the command says how to get it', () => {
  const { ok, refused, write } = installed()
  ok('create --username ada --to fleet.key -o a.eraf')
  const line = `get a.eraf username --key ${uriOf('p256')}`
  write('no-addons.cjs', 'process.dlopen = () => { throw new Error() }')
  refused(line, 'binding_missing', { env: { NODE_OPTIONS: '--require ./no-addons.cjs' } })
})

describeWithToken('with SoftHSM', () => {
  let hsm
  beforeAll(() => {
    hsm = makeTokens('ca')
  })

  test.each(['p256', 'rsa'])('%s opens and signs, for a sender who has only its public key', (type) => {
    const { ok } = installed()
    ok(`create --username ada --to ${samplePath(`pki/${type}.pub`)} -o a.eraf`)
    ok(`sign a.eraf --key ${uriOf(type)} --signer ${uriOf(type)}`)
    ok(`verify a.eraf --key ${samplePath(`pki/${type}.key`)} --signer ${uriOf(type, '')}`)
  })

  // The test of the manual runs on machines with no token too, so it leaves these blocks to this one.
  test.skipIf(MODULE !== '/usr/lib/softhsm/libsofthsm2.so')("the README's examples run", () => {
    const { shell, write, path } = installed()
    const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8')
    const [script, program] = [...readme.matchAll(/^```text\n(.*?)^```/gms)].map(([, code]) => code)
    for (const name of ['core', 'crypto-aesgcm']) {
      symlinkSync(fileURLToPath(new URL(`../../${name}`, import.meta.url)), path(`node_modules/@eraf/${name}`))
    }
    write('program.mjs', program)
    const { status, stdout, stderr } = shell(`set -e\n${script}\n"$NODE" program.mjs`)
    expect(status, stderr).toBe(0)
    expect(stdout).toMatch(/ada.*ada\n-----BEGIN PUBLIC KEY/s)
  })

  test.each(['p384', 'rsa'])("%s is a CA's key for issuing, renewing and revoking", (type) => {
    const { ok, run, write, shell } = installed()
    const caKey = `--ca-key ${uriOf(type)}`
    ok(`cert init --name Root ${caKey} -o ca.eraf`)
    const pem = ok('get ca.eraf certificate')
    const root = new X509Certificate(pem)
    expect(root.publicKey.export({ type: 'spki', format: 'pem' })).toBe(publicPem(type))

    const certificate = () => new X509Certificate(ok('get a.eraf certificate --key fleet.key'))
    ok(`cert issue --ca ca.eraf --name a.example ${caKey} --to fleet.key -o a.eraf`)
    const first = certificate()
    ok(`cert renew a.eraf --days 400 --ca ca.eraf --key fleet.key ${caKey}`)
    const second = certificate()
    expect([first.verify(root.publicKey), second.verify(root.publicKey)]).toEqual([true, true])
    expect(second.serialNumber).not.toBe(first.serialNumber)

    ok(`cert revoke a.eraf --ca ca.eraf --key fleet.key ${caKey}`)
    const { status, stdout, stderr } = run('check a.eraf --key fleet.key --trust ca.eraf --crl ca.crl')
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('revoked')])
    write('root.pem', pem)
    if (hasTool('openssl'))
      expect(shell('openssl crl -in ca.crl -CAfile root.pem -noout').stderr).toContain('verify OK')
  })

  test('a wrong PIN reaches the token once in a run over many files', () => {
    const { ok, run, write, read } = installed()
    ok(`create --username ada --to ${samplePath('pki/p256.pub')} -o a.eraf`)
    for (const name of ['b.eraf', 'c.eraf']) write(name, read('a.eraf'))
    write('pin.txt', '111111')
    write(
      'count.cjs',
      `const { PKCS11 } = require(require.resolve('pkcs11js', { paths: [require.resolve('@eraf/pkcs11')] }))
      const logIn = PKCS11.prototype.C_Login
      Object.defineProperty(PKCS11.prototype, 'C_Login', { enumerable: true, writable: true, value(...args) {
        require('node:fs').appendFileSync('logins', 'x')
        return logIn.apply(this, args)
      } })`,
    )
    const { status, stderr } = run(
      `rekey a.eraf b.eraf c.eraf --key ${uriOf('p256')} --to fleet.key --plugin count.cjs`,
    )
    expect([status, `${read('logins')}`]).toEqual([1, 'x'])
    expect(stderr).toContain('[wrong_pin]')
    expect(stderr).not.toContain('111111')
  })

  test('seals nothing to a key that could not open it', () => {
    const { refused, exists } = installed()
    hsm.tool('--keypairgen --key-type EC:prime256v1 --label signs-only --id 10 --usage-sign')
    const create = (uri) => `create --username ada --to ${uri} -o a.eraf`
    expect(refused(create(uriOf('signs-only')), 'invalid_key')).toContain('CKA_DERIVE')
    expect(refused(create(uriOf('signs-only', '')), 'pin_required')).toContain('pin-source')
    expect(exists('a.eraf')).toBe(false)
  })

  test('takes no PIN from the command line, and with no terminal says where it goes', () => {
    const { ok, refused } = installed()
    ok(`create --username ada --to ${samplePath('pki/p256.pub')} -o a.eraf`)
    const get = (query) => `get a.eraf username --key ${uriOf('p256', query)}`
    expect(refused(get(`&pin-value=${PIN}`), 'invalid_argument')).not.toContain(PIN)
    expect(refused(get(`;pin=${PIN}`), 'module_not_found')).not.toContain(PIN)
    expect(refused(get(''), 'pin_required')).toContain('pin-source')
  })

  test('names the mechanism that a token lacks, and uses another where there is one', () => {
    const { ok, refused } = installed()
    const env = { SOFTHSM2_CONF: configure('few.conf', 'slots.mechanisms = CKM_SHA256_RSA_PKCS_PSS,CKM_RSA_PKCS_OAEP') }
    for (const [type, mechanism] of [
      ['p256', 'CKM_ECDH1_DERIVE'],
      ['rsa', 'CKM_RSA_X_509'],
    ]) {
      ok(`create --username ada --to ${samplePath(`pki/${type}.pub`)} -o ${type}.eraf`)
      const line = `get ${type}.eraf username --key ${uriOf(type)}`
      expect(refused(line, 'mechanism_unsupported', { env })).toContain(mechanism)
    }
    ok(`sign rsa.eraf --key ${samplePath('pki/rsa.key')} --signer ${uriOf('rsa')}`, { env })
  })
})
