// What enrolling and enrolling again have in common.
import { ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import type { KeyUse } from '../record/certificates.js'

/** A certificate that is in the record. */
export interface Grant {
  certificate: Certificate
  /** Whether it was issued for an earlier request, whose answer may have been lost. */
  isRepeated: boolean
}

/** The refusal of a client that has shown who it is. */
export class Refusal extends ErafError {
  /** The device's name. */
  readonly device: string
  /** The username of its invitation. */
  readonly invitation: string | undefined

  constructor({ code, reason, hint }: ErafError, device: string, invitation?: string) {
    super(code, reason, hint)
    this.device = device
    this.invitation = invitation
  }
}

/** For a `catch`: adds to a coded error whom it is about. */
export const about = (device: string, invitation?: string) => (error: unknown) => {
  if (!(error instanceof ErafError)) throw error
  // The names and the lifetime were checked long ago, so this is about the request's key.
  const code = error.code === 'invalid_argument' ? 'invalid_request' : error.code
  throw new Refusal(new ErafError(code, error.reason, error.hint), device, invitation)
}

/** A request can be copied. Devices that share a key are revoked together, so one could take another down. */
export function refuseOthersKey(uses: readonly KeyUse[], device: string): void {
  if (uses.every((use) => use.device === device)) return
  throw new ErafError('key_in_use', 'This key belongs to another device.', 'Make a new key, and a request with that.')
}
