import { type Container, ErafError } from '@eraf/core'
import { refuseGoCiphertext } from '@eraf/crypto-aesgcm/go'

/** Refuses a plain container whose fields the Go SDK encrypted or lost. Sealing or merging it would hide that. */
export function refuseGoDamage(container: Container, asIs: boolean | undefined): void {
  if (asIs !== true) refuseGoCiphertext(container)
  if (!container.notices.includes('root_certificate_lost')) return
  throw new ErafError(
    'root_certificate_lost',
    'The file announces a root certificate that it does not hold: the Go SDK lost it, or the file was cut.',
    "Run 'eraf set FILE' with --root-certificate F, or with --unset root-certificate.",
  )
}
