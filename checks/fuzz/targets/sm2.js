// SM2 values, signatures and keys. Nothing but the known value decrypts, and nothing but the known signature holds.
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { sm2Decrypt } from '@eraf/sm2'
import '@eraf/sm2/register'
import { assertSameBytes, attempt, fromHex, readJson } from '../oracle.js'

const { encryption, signatures, keyFiles } = readJson('bridges/sm2/test/samples/vectors.json')
const [[value], [signed], [files]] = [encryption, signatures, keyFiles]
const SM2 = { type: 'sm2' }
const keys = Promise.all([parsePrivateKey(value.privateKey, SM2), parsePublicKey(signed.publicKey, SM2)])

export const maxLength = 512
export const words = []

export const seeds = () =>
  [value.ciphertext, signed.signatureDer, signed.palletPublicKey, files.pkcs8, files.spki].map(fromHex)

export async function check(input) {
  const [privateKey, publicKey] = await keys
  if (await attempt(() => sm2Decrypt(input, privateKey))) {
    assertSameBytes(input, fromHex(value.ciphertext), 'A changed value decrypts.')
  }
  if (await publicKey.verifyMessage(fromHex(signed.message), input, { encoding: 'der' })) {
    assertSameBytes(input, fromHex(signed.signatureDer), 'A changed signature holds.')
  }
  await attempt(() => parsePublicKey(input, SM2))
}
