// What enrolling and re-enrolling have in common.
import { ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import type { KeyUse } from '../record/entries.js'
import { deviceId } from '../record/ids.js'

/** A certificate that is in the record. */
export interface Grant {
  certificate: Certificate
  /** Whether it was issued for an earlier request, whose answer may have been lost. */
  isRepeated: boolean
}

/** The refusal of a client that has authenticated. */
export class Refusal extends ErafError {
  /** The device's name. */
  readonly device: string
  /** The username of its invitation. */
  readonly invitation: string | undefined

  constructor({ code, reason, hint }: ErafError, device: string, invitation?: string) {
    // The names and the lifetime were checked long ago, so a bad argument is the request's key.
    super(code === 'invalid_argument' ? 'invalid_request' : code, reason, hint)
    this.device = device
    this.invitation = invitation
  }
}

/** For a `catch`: rethrows a coded error as a `Refusal`. */
export const asRefusal = (device: string, invitation?: string) => (error: unknown) => {
  throw error instanceof ErafError ? new Refusal(error, device, invitation) : error
}

/** Refuses another device's key. Otherwise a device could copy its request, and both would be revoked together. */
export function refuseOthersKey(uses: KeyUse[], name: string): void {
  if (uses.every(({ device }) => device === deviceId(name))) return
  throw new ErafError('key_in_use', 'This key belongs to another device.', 'Make a new key, and a request with that.')
}
