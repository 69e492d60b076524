// What the targets for keys share.
import assert from 'node:assert/strict'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import '@eraf/keys/register'
import { attempt, readSamples } from './oracle.js'

export const PASSPHRASE = 'fuzz'

export const samplePrivateKeys = () =>
  Promise.all(
    readSamples('testdata/pki', /^(ed25519|x25519|p256|p384|p521|secp256k1|rsa|xwing)\.key$/).map((file) =>
      parsePrivateKey(file),
    ),
  )

/** A key that is read can be written and read again, and both readers see the same one. */
export async function checkKey(input) {
  const publicKey = await attempt(() => parsePublicKey(input))
  if (publicKey) {
    for (const form of [publicKey.toSpki(), publicKey.toJwk()]) {
      assert(publicKey.equals(await parsePublicKey(form)), 'A public key changes when it is written and read.')
    }
  }
  let isHidden = false
  const passphrase = () => {
    // Only OpenSSH keeps the public half outside the encryption, where `parsePublicKey` can compare it.
    isHidden = !Buffer.from(input).includes('openssh-key-v1')
    return PASSPHRASE
  }
  const privateKey = await attempt(() => parsePrivateKey(input, { passphrase }))
  if (!privateKey) return
  assert(!publicKey || isHidden || publicKey.equals(privateKey.publicKey), 'The two readers see different keys.')
  assert(privateKey.equals(await parsePrivateKey(privateKey.toPkcs8())), 'A private key changes when written and read.')
  if (privateKey.canSign) {
    const signature = await privateKey.signMessage('fuzz')
    assert(await privateKey.publicKey.verifyMessage('fuzz', signature), 'The halves of a key do not belong together.')
  }
}
