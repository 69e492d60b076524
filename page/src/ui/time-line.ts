// Certificates, each with its validity as a bar on one shared time line.
import type { CertificateSummary } from '@eraf/x509'
import { type Child, count, element, foreign, row } from './dom.js'

const DAY = 86_400_000
/** A root that never ends would otherwise squeeze every other bar to nothing. */
const FARTHEST = 50 * 365 * DAY

const date = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' })

export interface Line {
  certificate: CertificateSummary
  /** Beside the name. */
  labels: Child[]
  /** Under the details. */
  action?: Child
}

export function timeLine(lines: Line[]): HTMLElement {
  const now = Date.now()
  let [start, end] = [now, now + DAY]
  for (const { certificate } of lines) {
    start = Math.min(start, Math.max(Date.parse(certificate.notBefore), now - FARTHEST))
    end = Math.max(end, Math.min(Date.parse(certificate.notAfter), now + FARTHEST))
  }
  const place = (time: number): number => Math.min(Math.max((time - start) / (end - start), 0), 1)

  const items = lines.map(({ certificate, labels, action }) => {
    const [from, to] = [Date.parse(certificate.notBefore), Date.parse(certificate.notAfter)]
    const [tone, state] = validity(from, to, now)
    const bar = element('span', `bar ${tone}`)
    bar.style.setProperty('--from', String(place(from)))
    bar.style.setProperty('--to', String(place(to)))
    const { subject, commonName } = certificate
    const name = element('strong', '', foreign(commonName ?? (subject || certificate.names.join(', '))))
    const summary = element(
      'summary',
      '',
      element('span', 'title', name, ...labels),
      element('span', 'track', bar),
      element('span', 'dates', `${date.format(from)} to ${date.format(to)}`, element('span', tone, state)),
    )
    return element('li', '', element('details', '', summary, particulars(certificate), action))
  })

  const axis = element('div', 'axis', element('span', '', 'Today'))
  axis.setAttribute('aria-hidden', 'true')
  const drawn = element('div', 'time-line', element('ol', '', ...items), axis)
  drawn.style.setProperty('--today', String(place(now)))
  return drawn
}

function validity(from: number, to: number, now: number): [tone: string, state: string] {
  if (now > to) return ['bad', 'Expired']
  if (now < from) return ['bad', 'Not valid yet']
  const days = Math.floor((to - now) / DAY)
  const left = days > 730 ? count(Math.floor(days / 365.25), 'year') : days > 0 ? count(days, 'day') : 'Under a day'
  return [days < 30 ? 'caution' : 'neutral', `${left} left`]
}

function particulars(certificate: CertificateSummary): HTMLElement {
  const { subject, issuer, names, notBefore, notAfter, keyType, serialNumber, sha256 } = certificate
  const exact = (time: string): string => time.replace('T', ' ').replace(/\.\d+Z$/, ' UTC')
  return element(
    'dl',
    'compact',
    row('Subject', foreign(subject)),
    names.length > 0 && row('Also valid for', foreign(names.join(', '))),
    row('Issuer', foreign(issuer)),
    row('Valid', `${exact(notBefore)} to ${exact(notAfter)}`),
    row('Key type', foreign(keyType)),
    row('Serial number', element('code', '', serialNumber)),
    row('SHA-256', element('code', '', sha256)),
  )
}
