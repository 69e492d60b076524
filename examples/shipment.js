// A factory signs one Merkle root for a shipment of containers, and a device checks its own with a short proof.
import { Container, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { generateKey } from '@eraf/keys'
import '@eraf/keys/ed25519'
import { merkleProofs, merkleRoot, proofFromJson, proofToJson, verifyProof } from '@eraf/merkle'

const factory = await generateKey('ed25519')
const deviceKeys = Array.from({ length: 100 }, () => secretKey(generateSecretKey()))

// The factory. The root does not commit to the number of files, so that is signed with it.
const files = await Promise.all(
  deviceKeys.map((key, at) => seal(new Container({ identifier: `sensor-${at}` }), { to: [key] })),
)
const root = Buffer.from(merkleRoot(files)).toString('hex')
const manifest = JSON.stringify({ purpose: 'shipment', root, total: files.length })
const signature = await factory.privateKey.signMessage(manifest)
const proofs = merkleProofs(files).map((proof) => proofToJson(proof))

/**
 * A device has the factory's public key, and gets the manifest, its signature, one file and one proof.
 * @param {Uint8Array} file
 * @param {string} json
 */
async function check(file, json) {
  if (!(await factory.publicKey.verifyMessage(manifest, signature))) throw new Error('The manifest is forged.')
  const signed = JSON.parse(manifest)
  if (signed.purpose !== 'shipment') throw new Error('This is not the manifest of a shipment.')
  const proof = proofFromJson(json)
  verifyProof(Buffer.from(signed.root, 'hex'), file, proof, { total: signed.total })
  return `one of ${proof.total}, by ${proof.aunts.length} hashes`
}

const place = await check(files[7], proofs[7])
console.log(`${(await unseal(files[7], { keys: [deviceKeys[7]] })).text('identifier')} is ${place}`)

const forged = await seal(new Container({ identifier: 'sensor-7' }), { to: [deviceKeys[7]] })
await check(forged, proofs[7]).catch((error) => console.log(`Another file is refused: ${error.code}`))
