// Keys in Vault and AWS KMS, through the command, with no --plugin.
import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { freePort, standIn } from '../../../testdata/loopback.js'
import { hasMoto, settingsFor, startMoto } from '../../aws-kms/test/kms.js'
import { hasVault, startVault } from '../../vault/test/vault.js'
import { hasTool, TOKEN, workspace } from './harness.js'

/** A workspace in which both services are at this address, whatever this machine's own settings say. */
function workspaceAt(address, settings = {}) {
  const space = workspace()
  for (const name of Object.keys(space.env).filter((name) => name.startsWith('VAULT_'))) delete space.env[name]
  Object.assign(space.env, { HOME: space.cwd }, addresses(address), settings)
  return space
}

const addresses = (address) => ({ ...settingsFor(address), VAULT_ADDR: address })

const SERVICES = [
  {
    name: 'Vault',
    isThere: hasVault,
    start: startVault,
    sealingKey: (vault, name) => vault.newKey(name),
    signingKey: (vault, name) => vault.newKey(name, { type: 'ecdsa-p384' }),
    rotate: (vault, name) => vault.api(`transit/keys/${name}/rotate`, {}),
    unknownKey: 'vault:transit/unknown',
  },
  {
    name: 'AWS KMS',
    isThere: hasMoto,
    start: startMoto,
    sealingKey: async (moto) => `aws-kms:${await moto.newKey()}`,
    signingKey: async (moto, alias) =>
      (await moto.newKey({ alias, KeySpec: 'ECC_NIST_P384' })) && `aws-kms:alias/${alias}`,
    unknownKey: 'aws-kms:alias/unknown',
  },
]

for (const service of SERVICES) {
  describe.skipIf(!service.isThere)(service.name, () => {
    let server
    let key
    beforeAll(async () => {
      server = await service.start()
      key = await service.sealingKey(server, 'app')
    })
    afterAll(() => server?.stop())

    const connected = () => workspaceAt(server.env.VAULT_ADDR ?? server.env.AWS_ENDPOINT_URL, server.env)
    const recipientsOf = ({ ok }, file) => JSON.parse(ok(`inspect ${file} --json`)).recipients.map(({ hint }) => hint)

    /** With a.eraf, which Ada's own key and the service's key open. */
    function shared() {
      const space = connected()
      space.ok('keygen --type x25519 -o ada.key')
      space.ok(`create --token-file token.txt --to ${key} --to ada.key.pub -o a.eraf`)
      return space
    }

    test('opens a file by --key or ERAF_KEY, and says nothing else', () => {
      const { run, ok } = shared()
      expect(run(`get a.eraf token --key ${key}`)).toMatchObject({ status: 0, stdout: TOKEN, stderr: '' })
      expect(ok('get a.eraf token', { env: { ERAF_KEY: `${key}\n` } })).toBe(TOKEN)
    })

    test('stands in a keyring, and can be removed by its URI', () => {
      const space = shared()
      const { ok, refused, write, path } = space
      refused('set a.eraf --username ada --key ada.key', 'recipients_lost')
      mkdirSync(path('ring'))
      write('ring/ci.pub', `# The build\n${key}\n`)
      for (const keyring of [key, 'ring/ci.pub', 'ring'])
        ok(`set a.eraf --username ${keyring} --key ada.key --keyring ${keyring}`)
      expect(ok(`get a.eraf username --key ${key}`)).toBe('ring')
      ok(`rekey a.eraf --key ada.key --remove ${key}`)
      expect(recipientsOf(space, 'a.eraf')).toEqual([expect.stringMatching(/^[\da-f]{16}$/)])
    })

    test('stands in an access file, which is checked without a call', async () => {
      const space = connected()
      const { ok, run, write, read } = space
      ok('keygen --type x25519 -o ada.key')
      write('.eraf-recipients', `${key} # ci\n`)
      ok('create --token-file token.txt -o a.eraf')
      expect(recipientsOf(space, 'a.eraf')).toEqual([key])

      const away = { env: addresses(`http://127.0.0.1:${await freePort()}`) }
      ok('access check', away)
      write('.eraf-recipients', `${key} # ci\n${read('ada.key.pub')}`)
      expect(run('access check', away).status).toBe(1)
      ok('access sync', { env: { ERAF_KEY: key } })
      ok('set a.eraf --username ada --key ada.key')
      expect(ok('get a.eraf username', { env: { ERAF_KEY: key } })).toBe('ada')
    })

    test('is not called if a local key fits, and is named if it is silent or down', async () => {
      const { ok, refused, read } = shared()
      const silent = await standIn(() => undefined)
      onTestFinished(() => silent.stop())
      const firstConnection = once(silent.server, 'connection')
      const env = { ...addresses(silent.address), VAULT_CLIENT_TIMEOUT: '1', ERAF_AWS_KMS_TIMEOUT: '1' }
      expect(ok(`get a.eraf token --key ${key} --key ada.key`, { env })).toBe(TOKEN)
      // Connections are accepted in order, so one from the command would come before this one.
      const probe = connect(silent.port, '127.0.0.1')
      const [[first]] = await Promise.all([firstConnection, once(probe, 'connect')])
      expect(first.remotePort).toBe(probe.localPort)
      probe.destroy()

      const get = `get a.eraf token --key fleet.key --key ${key}`
      expect(refused(get, 'service_unavailable', { env })).toContain('did not answer within 1 s')
      const down = { env: addresses(`http://127.0.0.1:${await freePort()}`) }
      expect(refused(get, 'service_unavailable', down)).toContain('cannot be reached')
      const before = read('a.eraf')
      refused(`set a.eraf --username ada --key ada.key --keyring ${key}`, 'service_unavailable', down)
      expect(read('a.eraf')).toEqual(before)
    })

    test('that refuses leaves no file', () => {
      const { refused, exists } = connected()
      refused(`create --token-file token.txt --to ${service.unknownKey} -o a.eraf`, 'service_refused')
      expect(exists('a.eraf')).toBe(false)
    })

    test('signs a file, which still verifies after the key is rotated', async () => {
      const { ok } = connected()
      const signer = await service.signingKey(server, 'signer')
      ok('create --username ada -o a.eraf')
      ok(`sign a.eraf --signer ${signer}`)
      await service.rotate?.(server, 'signer')
      ok(`verify a.eraf --signer ${signer}`)
    })

    test("holds a CA's key, which still issues, renews and revokes after it is rotated", async () => {
      const { ok, run, write, shell } = connected()
      const ca = `--ca ca.eraf --ca-key ${await service.signingKey(server, 'ca')}`
      ok(`cert init --name Root ${ca.replace('--ca', '-o')}`)
      write('root.pem', ok('get ca.eraf certificate'))
      await service.rotate?.(server, 'ca')
      ok(`cert issue ${ca} --name a.example --days 1 --to ${key} -o a.eraf`)
      const env = { ERAF_KEY: key }
      ok(`cert renew a.eraf ${ca} --days 30`, { env })
      const device = new X509Certificate(ok('get a.eraf certificate', { env }))
      expect(device.verify(new X509Certificate(ok('get ca.eraf certificate')).publicKey)).toBe(true)

      ok(`cert revoke --name a.example ${ca}`)
      const { status, stdout, stderr } = run('check a.eraf --trust root.pem --crl ca.crl', { env })
      expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('revoked')])
      if (hasTool('openssl'))
        expect(shell('openssl crl -in ca.crl -CAfile root.pem -noout').stderr).toContain('verify OK')
    })
  })
}

test.each([
  ['vault', 'create --username ada -o a.eraf --to vault:transit/app'],
  ['aws-kms', 'create --username ada -o a.eraf --to aws-kms:alias/app'],
  ['pkcs11', 'create --username ada -o a.eraf --to pkcs11:token=a'],
])('without @eraf/%s, the command says how to install it', async (name, line) => {
  const { shell, path, cwd } = workspaceAt(`http://127.0.0.1:${await freePort()}`)
  const cli = fileURLToPath(new URL('..', import.meta.url))
  for (const part of ['bin', 'dist', 'package.json']) cpSync(join(cli, part), path(`cli/${part}`), { recursive: true })
  mkdirSync(path('cli/node_modules'))
  for (const each of readdirSync(join(cli, 'node_modules')).filter((each) => each !== '@eraf')) {
    symlinkSync(join(cli, 'node_modules', each), path(`cli/node_modules/${each}`))
  }
  const env = { BIN: path('cli/bin/eraf.cjs'), npm_config_global_prefix: cwd, NODE_PATH: '' }
  const { status, stderr } = shell(`eraf ${line}`, { env })
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`npm install .*@eraf/${name}`))])
})

// The test of the manual starts no servers, so it leaves these blocks to this one.
test.skipIf(!hasVault || !hasMoto)('the examples of the guide and of both READMEs run', async () => {
  const [vault, moto] = await Promise.all([startVault({ mount: 'other' }), startMoto()])
  onTestFinished(() => Promise.all([vault.stop(), moto.stop()]))
  await moto.newKey({ alias: 'ci' })
  await moto.newKey({ alias: 'root', KeySpec: 'ECC_NIST_P256' })
  const { shell, write, path } = workspaceAt(moto.env.AWS_ENDPOINT_URL, vault.env)
  const root = fileURLToPath(new URL('../../..', import.meta.url))
  symlinkSync(join(root, 'node_modules'), path('node_modules'))
  const codeOf = (page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/^```text\n(.*?)^```/gms)].map(([, code]) => code)
  for (const name of ['vault', 'aws-kms']) write(`${name}.mjs`, codeOf(`packages/${name}/README.md`)[0])

  const guide = codeOf('docs/key-services.md').join('')
  const { status, stdout, stderr } = shell(`set -e\n${guide}\n"$NODE" vault.mjs; "$NODE" aws-kms.mjs`)
  expect(status, stderr).toBe(0)
  expect(stdout).toMatch(/adabob.*ada\nada\n$/s)
})
