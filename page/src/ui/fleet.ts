// Many containers at once: their certificates on one time line, soonest first.
import type { CertificateSummary } from '@eraf/x509'
import type { Surveyed } from '../protocol.js'
import { control, needs } from './controls.js'
import { announce, badge, count, element, fill, find, foreign, note, row } from './dom.js'
import { type Steps, Task } from './task.js'
import { type Line, timeLine } from './time-line.js'

const MONTHS_AHEAD = 12
const month = new Intl.DateTimeFormat('en-GB', { month: 'short', year: 'numeric', timeZone: 'UTC' })

const unlocking = new Task('#fleet-unlock', 'Unlocking')
let files: File[] = []
let openOne: (file: File) => void

export const showsFleet = (): boolean => files.length > 0

export function closeFleet(): void {
  unlocking.reset()
  files = []
  find('#fleet').hidden = true
  for (const part of document.querySelectorAll('#fleet .body')) fill(part)
}

export async function loadFleet(chosen: File[], { run }: Steps): Promise<void> {
  const found = await run('survey', { files: chosen, key: undefined, passphrase: '', keyPassphrase: '', context: '' })
  if (found.filter(({ isContainer }) => isContainer).length < 2) {
    const hint = 'Open the container first; its key is asked for next.'
    throw needs('', 'Fewer than two of these files are containers.', hint)
  }
  files = chosen
  draw(found)
}

async function unlock({ chosen, run }: Steps): Promise<void> {
  const text = (name: string): string => control(unlocking.form, name).value
  const key = await chosen('key')
  if (!key && !text('passphrase')) throw needs('key', 'No key or passphrase was given.', 'Choose your key file.')
  const keys = { key, passphrase: text('passphrase'), keyPassphrase: text('keyPassphrase'), context: text('context') }
  const found = await run('survey', { files, ...keys })
  unlocking.reset()
  draw(found)
}

function draw(found: Surveyed[]): void {
  const lines: Line[] = []
  const others: HTMLElement[] = []
  for (const [index, { certificate, authenticated, trouble }] of found.entries()) {
    const file = files[index] as File
    const name = element('span', 'muted', foreign(file.name))
    if (!certificate) {
      others.push(element('li', '', name, ' ', foreign(trouble ?? '')))
      continue
    }
    const action = element('button', '', 'Open this one')
    action.addEventListener('click', () => openOne(file))
    const standing = authenticated ? badge('good', 'Unlocked') : badge('caution', 'Unauthenticated')
    lines.push({ certificate, labels: [name, standing, trouble && element('span', 'muted', trouble)], action })
  }
  lines.sort((a, b) => Date.parse(a.certificate.notAfter) - Date.parse(b.certificate.notAfter))

  fill(find('#fleet-name'), count(files.length, 'file'))
  const caveat = 'These are the dates that the certificates state. No issuer and no revocation is checked here.'
  fill(find('#fleet-summary .body'), element('p', 'muted', caveat), expiries(lines.map((line) => line.certificate)))
  const unshown = others.length > 0 && note('caution', `${count(others.length, 'file')} with no certificate to show:`)
  fill(
    find('#fleet-lines .body'),
    unshown,
    unshown && element('ul', '', ...others),
    lines.length > 0 && timeLine(lines),
  )
  find('#fleet-unlock-card').hidden = !found.some(({ locked }) => locked)
  find('#source').hidden = true
  find('#fleet').hidden = false
  find('#fleet-name').focus()
  announce(`${count(lines.length, 'certificate')} on the time line.`)
}

/** How many end in each coming month. They are sorted, so the months come out in order. */
function expiries(certificates: CertificateSummary[]): HTMLElement {
  const now = new Date()
  const horizon = Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + MONTHS_AHEAD + 1)
  const counts = new Map<string, number>()
  for (const { notAfter } of certificates) {
    const end = Date.parse(notAfter)
    const when = end < now.getTime() ? 'Expired' : end < horizon ? `Ends in ${month.format(end)}` : 'Ends later'
    counts.set(when, (counts.get(when) ?? 0) + 1)
  }
  return element('dl', 'compact', ...Array.from(counts, ([when, number]) => row(when, number.toLocaleString('en'))))
}

export function setUpFleet(open: (file: File) => void): void {
  openOne = open
  unlocking.onSubmit(unlock)
}
