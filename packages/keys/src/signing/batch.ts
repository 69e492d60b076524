// Many signatures, each with its own result. They are checked one by one: a batch equation would make Ed25519 lenient.
import type { BytesOrText } from '@eraf/core'
import { copyOptions, isErafError, pickOptions } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { copyBytes } from '../buffers.js'
import { invalidArgument } from '../errors.js'
import { PublicKey } from '../model/public-key.js'
import { typeByName } from '../model/registry.js'
import { type KeyInput, parsePublicKey } from '../read/parse.js'
import { MESSAGE_OPTIONS, type MessageOptions } from './scheme.js'

/** One signature, with the options that it was made with. */
export interface BatchEntry extends MessageOptions {
  /** 32 bare bytes are an Ed25519 key. */
  publicKey: KeyInput
  message: BytesOrText
  signature: Uint8Array
}

/** For each entry in order, whether its signature is valid. A damaged or weak key gives `false`, and stops no other. */
export async function verifyBatch(entries: readonly BatchEntry[]): Promise<boolean[]> {
  if (!Array.isArray(entries) || Array.from(entries).some((entry) => !entry?.publicKey)) {
    throw invalidArgument('This is not a list of signatures.', 'Pass [{ publicKey, message, signature }].')
  }
  return Promise.all(entries.map(verifyEntry))
}

async function verifyEntry(entry: BatchEntry): Promise<boolean> {
  const { publicKey, message, signature, ...rest } = entry
  const [bytes, encoded] = [copyBytes(message, 'The message'), copyBytes(signature, 'The signature')]
  checkOptions(rest, MESSAGE_OPTIONS)
  const options = copyOptions(pickOptions(entry, MESSAGE_OPTIONS))
  try {
    return await (await keyOf(publicKey)).verifyMessage(bytes, encoded, options)
  } catch (error) {
    // These two are the program's fault, not the signer's.
    if (isErafError(error, 'unsupported', 'invalid_argument') || !isErafError(error)) throw error
    return false
  } finally {
    bytes.fill(0)
  }
}

function keyOf(given: KeyInput): Promise<PublicKey> {
  if (!ArrayBuffer.isView(given) || given.byteLength !== 32) return parsePublicKey(given)
  return PublicKey.fromRaw(typeByName('ed25519'), copyBytes(given as Uint8Array, 'The key'))
}
