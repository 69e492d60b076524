// A CA whose key is not on the server.
import { describe, expect, onTestFinished, test } from 'vitest'
import { hasMoto, startMoto } from '../../aws-kms/test/kms.js'
import { describeWithToken, MODULE, makeTokens } from '../../pkcs11/test/softhsm.js'
import { hasVault, startVault } from '../../vault/test/vault.js'
import { workspace } from './harness.js'

async function enrolAndRenew(uri, env) {
  const space = workspace(env)
  const ca = `--ca ca.eraf --ca-key ${uri}`
  await space.ok(`cert init --name Devices --ca-key ${uri} -o ca.eraf`)
  const server = await space.serve(ca)
  await space.ok(`cert invite ${ca} --url ${server.url} --name gate-1 --plain -o invitation.eraf`)
  await space.ok('enroll invitation.eraf --plain -o device.eraf')
  await space.ok('agent device.eraf --once --now')
  expect(await space.ok('check device.eraf --trust ca.eraf')).toContain('CN=gate-1')
  return { ...space, server }
}

describeWithToken('in a token', () => {
  test('it enrols and renews', async () => {
    const { pinFile } = makeTokens('ca')
    await enrolAndRenew(`pkcs11:token=ca;object=p256?module-path=${MODULE}&pin-source=${pinFile}`)
  })
})

describe.skipIf(!hasVault)('in Vault', () => {
  test('it enrols and renews, and asks devices to come back while Vault is sealed', async () => {
    const vault = await startVault()
    onTestFinished(() => vault.stop())
    const { run, server } = await enrolAndRenew(await vault.newKey('ca', { type: 'ecdsa-p256' }), vault.env)
    await vault.api('sys/seal', {})
    expect((await run('agent device.eraf --once --now')).stderr).toMatch(/status 503.*\[server_unavailable\]/)
    await server.says('"decision":"failed"')
    expect(server.output).not.toContain(vault.env.VAULT_TOKEN)
  })
})

describe.skipIf(!hasMoto)('in KMS, as moto imitates it', () => {
  test('it enrols and renews', async () => {
    const moto = await startMoto()
    onTestFinished(() => moto.stop())
    await enrolAndRenew(`aws-kms:${await moto.newKey({ KeySpec: 'ECC_NIST_P256' })}`, moto.env)
  })
})
