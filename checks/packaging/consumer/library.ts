// The main job, as a strict TypeScript program that knows neither Node's types nor this repository.
import { type Container, ErafError, unseal } from '@eraf/core'
import '@eraf/crypto-chacha/register'
import { generateKey, sign, verify } from '@eraf/keys'
import { load, save } from '@eraf/node-fs'
import { passphrase } from '@eraf/passphrase'
import { certificate, check, createAuthority, issue } from '@eraf/x509'

const { publicKey, privateKey } = await generateKey('ed25519')
const issued = await issue(await createAuthority({ name: 'Fleet' }), { name: 'gateway-7' })
const signed = await sign(issued.set('token', 'the token'), privateKey)
await save('library.eraf', signed, { to: [publicKey, passphrase('correct horse battery staple')] })

for (const key of [privateKey, passphrase('correct horse battery staple')]) {
  const device: Container = await load('library.eraf', { keys: [key] })
  await verify(device, publicKey)
  console.log(device.text('token'), certificate(device).subject, (await check(device, { ownRoot: true })).ok)
}

await unseal(new Uint8Array(), { keys: [privateKey] }).catch((error: unknown) => {
  if (error instanceof ErafError) console.log(error.code)
})

export function misuse(device: Container): void {
  // @ts-expect-error: the types must be real, and there is no such field.
  device.get('tokens')
}
