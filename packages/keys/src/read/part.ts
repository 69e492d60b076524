// What a file is taken apart into.
import type { OnProgress, Passphrase } from '../encrypted/passphrase.js'
import type { TypedKey } from '../model/key-type.js'

const DESCRIPTIONS = {
  privateKey: 'a private key',
  encryptedKey: 'an encrypted private key',
  publicKey: 'a public key',
  certificate: 'a certificate',
  request: 'a certificate signing request (CSR)',
  crl: 'a revocation list',
  pkcs7: 'a PKCS#7 message',
  pkcs12: 'a PKCS#12 file',
  secretKey: 'an ERAF secret key',
  container: 'an ERAF container',
  other: 'data of another kind',
}

/** `pkcs7` is a message with no certificate and no revocation list: each of those is a separate part. */
export type PartKind = keyof typeof DESCRIPTIONS

/** One thing in a file. A key is read only when it is chosen, so an unknown type among the rest does no harm. */
export interface Part {
  kind: PartKind
  /** Such as `a revocation list`. Safe to print. */
  what: string
  /** Such as `line 12`, `byte 480` or `x5c[1]`. Safe to print. */
  where: string
  /** A copy of its DER or other binary form. Empty if it is only text. */
  bytes: Uint8Array
  /** The label of the PEM block that it came from, which may be wrong. */
  label?: string
  /** What to do about a part that nothing here reads. */
  hint?: string
  /** It holds keys or certificates, in a format that is not read. */
  hidesKeys?: boolean
  /** It does not parse, and only its label or its first bytes give it its kind. */
  damaged?: boolean
  /** How an unencrypted private key in DER is laid out. */
  form?: 'PKCS#8' | 'PKCS#1' | 'SEC 1'
  /** What OpenSSL put after a `TRUSTED CERTIFICATE`, in DER. */
  trustSettings?: Uint8Array
  /** @internal Reads what is available without a passphrase. Its secret is a view of `bytes`, or a new array. */
  read?: () => TypedKey
  /** @internal */
  decrypt?: Decrypt
  /** @internal Its kind is a guess: a raw key could look the same by chance. */
  isGuess?: boolean
  /** @internal Set if it has a line to itself, as in a list of keys. */
  listed?: { line: number; name?: string | undefined; keyText?: string; isUnusable?: boolean }
}

/** Checks the cost, only then asks for the passphrase, and gives the decrypted key, which the caller wipes. */
export type Decrypt = (passphrase: Passphrase, onProgress?: OnProgress) => Promise<Part>

export function part(kind: PartKind, where: string, more?: Partial<Part>): Part {
  return { kind, what: DESCRIPTIONS[kind], where, bytes: new Uint8Array(0), ...more }
}

/** Whether it is a private key, encrypted or not. */
export function isPrivateKey({ kind }: Part): boolean {
  return kind === 'privateKey' || kind === 'encryptedKey'
}

export function holdsKey(each: Part): boolean {
  return isPrivateKey(each) || each.kind === 'publicKey' || each.kind === 'certificate'
}

/** Zeroes the parts' bytes. */
export function wipeParts(parts: readonly Part[]): void {
  for (const { bytes } of parts) bytes.fill(0)
}

/** Finds the line number of each offset in one pass over the text. The offsets must be asked for in order. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1
  let next = text.indexOf('\n')
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf('\n', next + 1)) line++
    return line
  }
}
