import { type Container, ErafError } from '@eraf/core'

/** Refuses a plain container from the Go SDK whose values are not what they seem: sealing or merging it would hide that. */
export async function checkWhole(container: Container, asIs: boolean | undefined): Promise<void> {
  if (asIs !== true) (await import('@eraf/crypto-aesgcm/go')).refuseGoCiphertext(container)
  if (!container.notices.includes('root_certificate_lost')) return
  throw new ErafError(
    'root_certificate_lost',
    'The file announces a root certificate that it does not hold: the Go SDK lost it, or the file was cut.',
    "Run 'eraf set FILE' with --root-certificate F, or with --unset root-certificate.",
  )
}
