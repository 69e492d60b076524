import { ErafError, type Inspection, inspect } from '@eraf/core'
import type { PartKind } from '@eraf/keys/parts'
import { isErafError } from './report.js'

const IMPORT = "Make a container of it with 'eraf import FILE --to KEY -o OUT.eraf'"

const WHAT_READS_IT: Partial<Record<PartKind, string>> = {
  certificate: `${IMPORT}. A root goes after --trust.`,
  pkcs12: `${IMPORT}.`,
  privateKey: `${IMPORT}, or give it after --key.`,
  encryptedKey: `${IMPORT}, or give it after --key.`,
  crl: "It goes after --crl, as in 'eraf check FILE --trust ROOTS --crl LIST'; 'openssl crl -text' prints it.",
  request: "It goes after --request, as in 'eraf cert issue --ca CA --name NAME --request FILE'.",
  publicKey: 'It goes after --to, or after --signer.',
  secretKey: 'It goes after --key, or after --to.',
}

/** As `inspect`. Of a certificate, list or key in place of a container, it says what that is and what reads it. */
export async function inspectFile(bytes: Uint8Array, options?: Parameters<typeof inspect>[1]): Promise<Inspection> {
  try {
    return inspect(bytes, options)
  } catch (error) {
    throw (isErafError(error, 'not_eraf') && (await explain(bytes).catch(() => undefined))) || error
  }
}

async function explain(bytes: Uint8Array): Promise<ErafError | undefined> {
  const { readParts, wipeParts } = await import('@eraf/keys/parts')
  const parts = readParts(bytes)
  wipeParts(parts)
  const found = parts.find(({ kind, damaged }) => !damaged && WHAT_READS_IT[kind])
  return (
    found &&
    new ErafError('not_eraf', `This is ${found.what}, not an ERAF container.`, WHAT_READS_IT[found.kind] as string)
  )
}
