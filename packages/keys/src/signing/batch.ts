// Many signatures, each with its own verdict. Checking them one by one keeps Ed25519 strict, which a batch equation
// cannot.
import { type BytesOrText, ErafError } from '@eraf/core'
import { invalidArgument } from '../errors.js'
import { makePublicKey, type PublicKey } from '../model/public-key.js'
import { typeByName } from '../model/registry.js'
import { type KeyInput, parsePublicKey } from '../read/parse.js'
import { type MessageOptions, messageOptions, snapshot } from './message-options.js'

/** One signature, with the options that it was made with. */
export interface BatchEntry extends MessageOptions {
  /** 32 bare bytes are an Ed25519 key. */
  publicKey: KeyInput
  message: BytesOrText
  signature: Uint8Array
}

/**
 * For each entry in order, whether its signature holds. One with a damaged or weak key is `false`, and stops no other.
 */
export async function verifyBatch(entries: readonly BatchEntry[]): Promise<boolean[]> {
  if (!Array.isArray(entries)) throw notABatch()
  return Promise.all(Array.from(entries, verifyEntry))
}

async function verifyEntry(entry: BatchEntry): Promise<boolean> {
  if (!entry?.publicKey) throw notABatch()
  const { publicKey, message, signature, ...rest } = entry
  const [bytes, stated] = [snapshot(message, 'The message'), snapshot(signature, 'The signature')]
  const options = messageOptions(rest)
  try {
    return await (await keyOf(publicKey)).verifyMessage(bytes, stated, options)
  } catch (error) {
    // These two are the program's fault, not the signer's.
    if (!(error instanceof ErafError) || error.code === 'unsupported' || error.code === 'invalid_argument') throw error
    return false
  } finally {
    bytes.fill(0)
  }
}

async function keyOf(given: KeyInput): Promise<PublicKey> {
  if (!ArrayBuffer.isView(given) || given.byteLength !== 32) return parsePublicKey(given)
  return makePublicKey(typeByName('ed25519'), snapshot(given as Uint8Array, 'The key'))
}

function notABatch(): ErafError {
  return invalidArgument('This is not a list of signatures.', 'Pass [{ publicKey, message, signature }].')
}
