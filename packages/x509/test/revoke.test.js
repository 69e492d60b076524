import { Container } from '@eraf/core'
import {
  certificate,
  check,
  createAuthority,
  isRevoked,
  issue,
  openIssuer,
  parseRevocationLists,
  revoke,
  signList,
} from '@eraf/x509'
import { parseSerialNumber, unsignedSerial } from '@eraf/x509/internal'
import { describe, expect, test } from 'vitest'
import { derOf, expectRefusal, SIGNING_TYPES } from './helpers.js'
import { CA, hasOpenssl, LEAF, workbench } from './openssl.js'

const root = await createAuthority({ name: 'Root' })
const ca = await createAuthority({ name: 'CA', parent: root })
const [a, b, c] = await Promise.all(['a', 'b', 'c'].map((name) => issue(ca, { name })))
const listOf = (pem) => parseRevocationLists(pem)[0]
const revokedBy = (crl, ...all) => all.map((each) => isRevoked(certificate(each), crl))

test('a list keeps every entry, has each once, and its number rises', async () => {
  const first = await revoke(ca, [])
  const second = await revoke(ca, [a, certificate(a), b.text('certificate')], { crl: first })
  const third = await revoke(ca, a, { crl: derOf(second), days: 2 })
  const lists = [first, second, third].map(listOf)
  expect(lists.map(({ number, size }) => `${number}: ${size}`)).toEqual(['1: 0', '2: 2', '3: 2'])
  expect(revokedBy(third, a, b, c, ca)).toEqual([true, true, false, false])
  expect(lists.map(({ nextUpdate }) => Math.round((nextUpdate - Date.now()) / 86_400_000))).toEqual([30, 30, 2])
  expect(+lists[2].thisUpdate).toBeGreaterThan(+lists[1].thisUpdate)
})

test.each([
  (hex) => hex,
  (hex) => `serial=${hex.toUpperCase()}\n`,
  (hex) => `0x00${hex}`,
  (hex) => hex.replace(/..(?=.)/g, '$&:'),
  (hex) => `\u200e${hex.replace(/../g, '$& ')}`,
])('a serial number as tools print it %#', async (spell) => {
  expect(revokedBy(await revoke(ca, spell(certificate(a).serialNumber)), a, b)).toEqual([true, false])
})

test('refuses what would revoke nothing, or lose an entry', async () => {
  const crl = await revoke(ca, a)
  const forged = await revoke(await createAuthority({ name: 'CA' }), [])
  const changed = Buffer.from(derOf(crl))
  changed[changed.indexOf(Buffer.from(certificate(a).serialNumber, 'hex')) + 5] ^= 1
  for (const bad of [forged, changed, await revoke(root, []), crl + crl, '', a.text('certificate')]) {
    await expectRefusal(() => revoke(ca, b, { crl: bad }), 'invalid_crl')
  }
  await expectRefusal(() => revoke(root, a), 'not_issued')
  await expectRefusal(() => revoke(root, root), 'invalid_argument', /itself/)
  await expectRefusal(() => revoke(a, b), 'not_authority')
  for (const [what, options] of [
    ['gateway-7'],
    [a, { reason: 'stolen' }],
    [[], { reason: 'superseded' }],
    [[], { name: 'a' }],
  ]) {
    await expectRefusal(() => revoke(ca, what, options), 'invalid_argument')
  }
})

describe.skipIf(!hasOpenssl)('OpenSSL', () => {
  test.each(SIGNING_TYPES)('agrees with a list that %s signed', async (type) => {
    const { verify, file, run } = workbench()
    const own = await createAuthority({ name: 'own', type })
    const crlUrl = 'http://pki.test/own.crl'
    const [stolen, honest] = [await issue(own, { name: 'a', crlUrl }), await issue(own, { name: 'b', crlUrl })]
    const verdict = (leaf, crl) =>
      verify([leaf.text('certificate')], own.text('certificate'), '-x509_strict', '-crl_check', '-CRLfile', file(crl))
    const empty = await revoke(own, [])
    const crl = await revoke(own, stolen, { crl: empty, reason: 'keyCompromise' })
    expect([verdict(stolen, empty).ok, verdict(honest, crl).ok]).toEqual([true, true])
    expect(verdict(stolen, crl).said).toContain('certificate revoked')
    expect(run('crl', '-in', file(crl), '-noout', '-text')).toMatch(/CRL Number: *\n +2\n.*Key Compromise/s)
  })

  test.each(['-01', '-80', '-81', '-0100', '-7f0102', '80', 'ff'])('sees the serial number %s revoked', async (hex) => {
    const { make, file, verify } = workbench()
    const signer = { pem: root.text('certificate'), key: root.text('privateKey') }
    const { pem } = make('leaf', signer, LEAF, { serial: hex.replace(/^-?/, '$&0x') })
    const leaf = new Container({ certificate: pem })
    expect(certificate(leaf).serialNumber).toBe(hex)

    const first = await revoke(root, leaf)
    const copied = await signList(await openIssuer(root), { entries: listOf(first).entries(), number: 2n })
    for (const crl of [first, await revoke(root, hex), copied.toPem()]) {
      expect([isRevoked(certificate(leaf), crl), listOf(crl).has(hex)]).toEqual([true, true])
      expect(verify([pem], signer.pem, '-crl_check', '-CRLfile', file(crl)).said).toContain('certificate revoked')
    }
  })

  test.each([
    ['-3', '-03', 'fd'],
    ['-0x7f0102030405060708090a', '-7f0102030405060708090a', '80fefdfcfbfaf9f8f7f6f6'],
    ['-0x81', '-81', 'ff7f'],
    ['0x80', '80', '80'],
  ])('prints the serial number %s in forms that are all understood', (serial, spelled, unsigned) => {
    const { make, file, run } = workbench()
    const text = run('x509', '-in', file(make('a', null, LEAF, { serial }).pem), '-noout', '-text', '-serial')
    const [, short, long] = /Serial Number:(?: \S+ \((.+)\)|\n(.+))/.exec(text)
    for (const printed of [short ?? long, /^serial=.+/m.exec(text)[0], `0x${spelled}`]) {
      expect(parseSerialNumber(printed)).toBe(spelled)
    }
    expect(unsignedSerial(spelled)).toBe(unsigned)
  })

  test('has its own list continued, with its dates, reasons and number', async () => {
    const { make, file, run, verify } = workbench()
    const authority = make('root', null, [CA[0], 'keyUsage=critical,keyCertSign,cRLSign'])
    const leaf = make('leaf', authority, LEAF)
    const index = file('R\t300101000000Z\t200102030405Z,superseded\tF001\tunknown\t/CN=old\n')
    const config = file(`[ca]\ndefault_ca=c\n[c]\ndatabase=${index}\ncrlnumber=${file('7F\n')}\ndefault_md=sha256\n`)
    const keys = ['-cert', file(authority.pem), '-keyfile', file(authority.key)]
    const theirs = run('ca', '-gencrl', '-crldays', '1', '-config', config, ...keys)
    const own = new Container({ certificate: authority.pem, privateKey: authority.key })
    const crl = await revoke(own, [leaf.pem, 'f001'], { crl: theirs })
    const text = run('crl', '-in', file(crl), '-noout', '-text')
    expect(text).toMatch(/CRL Number: *\n +128\n.*F001\n.*Jan {2}2 03:04:05 2020.*Superseded/s)
    expect(text.match(/Serial Number/g)).toHaveLength(2)
    expect(verify([leaf.pem], authority.pem, '-crl_check', '-CRLfile', file(crl)).said).toContain('revoked')
    const { problems } = await check(new Container({ certificate: leaf.pem }), { trust: authority.pem, crl })
    expect(problems.map(({ code }) => code)).toEqual(['revoked'])

    const mayNot = make('root', null, CA)
    const unfit = new Container({ certificate: mayNot.pem, privateKey: mayNot.key })
    await expectRefusal(() => revoke(unfit, []), 'cannot_issue', /key usage/)
  })
})
