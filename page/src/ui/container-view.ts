// Draws an open container. Nothing is marked as good unless a key, or a file that the user trusts, says so.
import type { Container, RecipientInfo } from '@eraf/core'
import { noticeText } from '../notices.js'
import type { Contents, Outside, Verdict, Verification } from '../protocol.js'
import { chainView } from './chain-view.js'
import { badge, type Child, element, fill, find, foreign, note, row, type Tone } from './dom.js'
import { fieldLists } from './fields-view.js'

export interface Shown {
  name: string
  outside: Outside
  state: 'plain' | 'locked' | 'unlocked'
  /** What can be read in this state, if anything. */
  readable: { contents: Contents; container: Container } | undefined
}

const STATES: Record<Shown['state'], [Tone, string, string]> = {
  plain: ['caution', 'Not sealed', 'Anyone who has this file can read it, and anyone could have written it.'],
  locked: ['neutral', 'Locked', 'Until it is unlocked, anyone could have written what is shown here.'],
  unlocked: ['good', 'Unlocked', 'It has not been changed since it was sealed. That does not say who sealed it.'],
}

function section(id: string, visible: boolean, standing: Child, ...body: Child[]): void {
  const card = find(id)
  card.hidden = !visible
  fill(find('.standing', card), visible && standing)
  fill(find('.body', card), ...(visible ? body : []))
}

/** Without `shown`, takes every trace of the last container off the page. */
export function drawContainer(shown: Shown | undefined): void {
  find('#container').hidden = shown === undefined
  if (!shown) {
    for (const part of document.querySelectorAll('#container :is(.body, .standing), #name')) fill(part)
    return
  }
  const { name, outside, state, readable } = shown
  const [tone, title, meaning] = STATES[state]
  const notices = (readable?.contents.notices ?? []).map((notice) => note('caution', noticeText(notice)))
  fill(find('#name'), foreign(name))
  section('#summary', true, badge(tone, title), element('p', 'muted', meaning), ...notices)
  find('#lock').hidden = state !== 'unlocked'

  const passphrases = outside.recipients.filter(({ type }) => type === 'passphrase').length
  find('#unlock-card').hidden = state !== 'locked'
  find('#by-passphrase').hidden = passphrases === 0
  find('#by-key').hidden = passphrases === outside.recipients.length
  find('#either').hidden = passphrases === 0 || passphrases === outside.recipients.length

  section('#contents', readable !== undefined, undefined, ...(readable ? fieldLists(readable.container, name) : []))
  const recipients = element('dl', '', ...outside.recipients.map(recipientRow), row('Cipher', outside.suite))
  section('#recipients', outside.sealed, state === 'locked' && badge('caution', 'Unauthenticated'), recipients)

  const hasCertificates = Boolean(readable?.contents.certificates.length)
  const hasKey = Boolean(readable?.container.has('privateKey'))
  const isUsable = state !== 'locked' && !readable?.contents.notices.includes('go_encrypted')
  find('#export-card').hidden = !(isUsable && (hasCertificates || hasKey))
  find('#pem-warning').hidden = !hasKey
  find('#omit-named').hidden = !readable?.container.named.size
  const claim = readable?.contents.signature
  find('#by-sender').hidden = !claim || claim.subject !== undefined
  find('#verify').hidden = !(isUsable && (hasCertificates || claim))
  drawTrust(shown, {})
}

/** Draws the parts that a verification changes. */
export function drawTrust({ state, readable }: Shown, { signature, chain, warnings = [] }: Verification): void {
  const { certificates = [], problems = [], signature: claim } = readable?.contents ?? {}
  const authenticity = signature?.ok
    ? badge('good', 'Signature verified')
    : state !== 'unlocked' && badge('caution', 'Unauthenticated')
  fill(find('#contents .standing'), authenticity)

  section(
    '#signer',
    state !== 'locked',
    standing(signature, claim ? 'Not verified' : 'Not signed'),
    ...(signature?.ok ? [] : claimView(claim)),
  )
  const chainCaveat = signature?.ok ? '' : 'That vouches for no other field.'
  fill(
    find('#verdicts'),
    signature && verdictNote(signature, 'Make sure that this is who you expect.', 'Do not rely on the contents.'),
    // A broken chain fails both checks for one reason.
    chain && chain.text !== signature?.text && verdictNote(chain, chainCaveat, 'Do not rely on the certificate.'),
    ...warnings.map((warning) => note('caution', foreign(warning))),
  )
  section(
    '#certificates',
    certificates.length > 0,
    standing(chain, 'Not verified'),
    !chain && element('p', 'muted', 'These names and dates are the container’s own word, as is any root in it.'),
    ...(chain ? [] : problems.map((problem) => note('bad', foreign(problem)))),
    chainView(certificates, chain?.vouchedFor ?? []),
  )
}

function standing(verdict: { ok: boolean } | undefined, otherwise: string): HTMLElement {
  if (!verdict) return badge('caution', otherwise)
  return verdict.ok ? badge('good', 'Verified') : badge('bad', 'Check failed')
}

function verdictNote({ ok, text, nextStep }: Verdict, ifGood: string, ifBad: string): HTMLElement {
  const hint = ok ? ifGood : [ifBad, nextStep].join(' ').trim()
  return note(ok ? 'good' : 'bad', element('strong', '', foreign(text)), element('span', 'hint', hint))
}

function claimView(claim: Contents['signature']): HTMLElement[] {
  if (!claim) return [element('p', 'muted', 'There is no signature that could show who made this container.')]
  return [
    element('p', 'muted', 'Anyone can sign under any name. Do not rely on this until you have verified it.'),
    element(
      'dl',
      '',
      claim.subject !== undefined && row('Claims to be', foreign(claim.subject)),
      row('Signing key', element('span', '', `${claim.algorithm}, ID `, element('code', '', claim.keyId))),
    ),
  ]
}

export function recipientRow({ type, hint, cost }: RecipientInfo): HTMLElement {
  if (type === 'passphrase') {
    return row('Passphrase', cost && `Argon2id: ${cost.memoryKiB} KiB, ${cost.passes} passes, ${cost.lanes} lanes`)
  }
  if (type === 'secret-key') return row('Secret key', hint ? foreign(hint) : 'No name given')
  if (type === 'vault' || type === 'aws-kms') return row('Key in a service', foreign(hint))
  if (type.startsWith('0x'))
    return row('Custom key', element('span', '', `Kind ${type}, which this page cannot use `, foreign(hint)))
  return row('Private key', element('span', '', type, hint && ', ID ', element('code', '', foreign(hint))))
}
