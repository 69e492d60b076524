// The IDs under which the record files a CA, a certificate, a key and a device.
import { hash } from 'node:crypto'
import { printable } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import type { Certificate } from '@eraf/x509'
import { unsignedSerial } from '@eraf/x509/internal'

const ID_DIGITS = 24

export const sha256Hex = (data: string | Uint8Array): string => hash('sha256', data)

export const shortHash = (text: string): string => sha256Hex(text).slice(0, ID_DIGITS)

/** A CA is identified by its name and its key, so renewing its certificate keeps its ID. */
export const authorityId = ({ subject, keyFingerprint }: Certificate): string =>
  shortHash(`${keyFingerprint} ${subject}`)

export const certificateId = ({ sha256 }: Certificate): string => sha256.slice(0, ID_DIGITS)

export const keyId = (of: PublicKey | Certificate): string =>
  ('keyFingerprint' in of ? of.keyFingerprint : of.fingerprint).slice(0, 32)

/** A negative serial number is filed by its bytes, so `-01` as `ff`. */
export const serialId = (serial: string): string => (serial.startsWith('-') ? unsignedSerial(serial) : serial)

/** A device's name: its common name, or else its first alternative name, or else its subject. */
export const nameOf = ({ commonName, names, subject }: Certificate): string => commonName ?? names[0] ?? subject

/** Names that differ only in case, Unicode form or invisible characters are one device. */
export function deviceId(name: string): string {
  const visible = printable(name.replace(/\p{Cf}/gu, ''))
  return shortHash(visible.normalize('NFKD').toLowerCase().toUpperCase().normalize('NFKD'))
}
