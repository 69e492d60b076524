// Finds and reads the files of containers, without opening them.
import { type Container, ErafError, type Inspection, inspect, type Keyring } from '@eraf/core'
import { isErafError, unlessRefused } from '@eraf/core/internal'
import type { PartKind } from '@eraf/keys/parts'
import { containerFiles } from '@eraf/node-fs'
import { readInput } from './input.js'
import { about } from './report.js'
import { warn } from './terminal.js'

/** A container's bytes, and what they show without a key. */
export type ContainerFile = Inspection & { bytes: Uint8Array }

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

/** These paths, with each folder replaced by its `.eraf` files. */
export async function filesOf(paths: string[]): Promise<string[]> {
  const files = await containerFiles(paths)
  if (files.length > 0) return files
  throw new ErafError('file_not_found', 'The folder holds no .eraf file.', 'Name the files, or another folder.')
}

/** Reads a container, and names the file in an error. */
export async function readContainer(path: string): Promise<ContainerFile> {
  const bytes = await readInput(path)
  return about(path, () => inspectFile(bytes))
}

/** A look ahead at the files of a run. It passes over what cannot be read, since the run reports that. */
export async function* containersAmong(paths: string[]): AsyncGenerator<ContainerFile> {
  for (const path of paths) {
    const file = await readContainer(path).catch(() => undefined)
    if (file) yield file
  }
}

/** If the file is a certificate, list or key instead, the error says what it is and which flag takes it. */
export async function inspectFile(bytes: Uint8Array, keyring?: Keyring): Promise<ContainerFile> {
  try {
    return { ...inspect(bytes, { keyring }), bytes }
  } catch (error) {
    if (!isErafError(error, 'not_eraf')) throw error
    const { readParts, wipeParts } = await import('@eraf/keys/parts')
    const parts = unlessRefused(() => readParts(bytes)) ?? []
    wipeParts(parts)
    const found = parts.find(({ kind, damaged }) => !damaged && WHAT_READS_IT[kind])
    const hint = found && WHAT_READS_IT[found.kind]
    throw hint ? new ErafError('not_eraf', `This is ${found.what}, not an ERAF container.`, hint) : error
  }
}

/** For a flag that takes other files too. */
export function ifContainer(bytes: Uint8Array): ContainerFile | undefined {
  return unlessRefused(() => ({ ...inspect(bytes), bytes }))
}

export const ROOT_LOST =
  'The file announces a root certificate that it does not hold: the Go SDK lost it, or the file was cut.'

export function warnIfRootLost({ notices }: Container): void {
  if (notices.includes('root_certificate_lost')) warn(`${ROOT_LOST} Add it with 'eraf set FILE --root-certificate F'.`)
}

export function refuseLostRoot({ notices }: Container): void {
  const hint = "Run 'eraf set FILE' with --root-certificate F, or with --unset root-certificate."
  if (notices.includes('root_certificate_lost')) throw new ErafError('root_certificate_lost', ROOT_LOST, hint)
}
