// What a bundled server does. It prints what it opened, and whether the native Argon2 did the work.
import { Container, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { passphrase } from '@eraf/passphrase'
import { check, createAuthority, issue } from '@eraf/x509'

async function main() {
  const words = () => passphrase('correct horse', { memoryKiB: 64 })
  const sealed = await seal(new Container({ token: 'the token' }), { to: [words()] })
  const opened = await unseal(sealed, { keys: [words()] })
  const { ok } = await check(await issue(await createAuthority({ name: 'Fleet' }), { name: 'gateway-7' }), {
    ownRoot: true,
  })
  const isNative = process.report.getReport().sharedObjects.some((path) => path.includes('argon2'))
  console.log(opened.text('token'), ok, isNative)
}
main()
