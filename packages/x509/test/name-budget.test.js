import { Container } from '@eraf/core'
import { check, issue } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { checkOwn, codesOf, expectRefusal, pki } from './helpers.js'
import { CA, hasOpenssl, workbench } from './openssl.js'

const hosts = (count, prefix = '') => Array.from({ length: count }, (_, i) => `${prefix}DNS:h${i}.test`).join(',')
const permitting = (count) => [...CA, `nameConstraints=${hosts(count, 'permitted;')}`]
const holding = (...chain) => new Container({ certificate: chain.map(({ pem }) => pem).join('') })

describe.skipIf(!hasOpenssl)('the cost of name constraints', () => {
  test('the CAs of a path share one budget', async () => {
    const { make } = workbench()
    const root = make('root', null, permitting(200))
    const ca = make('ca', root, permitting(200))
    const codesWith = async (count) =>
      codesOf(await checkOwn(holding(make('leaf', ca, [`subjectAltName=${hosts(count)}`]), ca, root)))
    expect(await codesWith(160)).toEqual([])
    expect(await codesWith(170)).toEqual(['unevaluated_constraint'])
  })

  test('paths share it, and a pair of certificates is paid for once', async () => {
    const { make } = workbench()
    const root = make('root', null, CA)
    const expiredRoot = make('root', null, CA, { key: root.key, days: -1 })
    const ca = make('ca', root, permitting(200))
    const expiredCa = make('ca', root, permitting(200), { key: ca.key, days: -1 })
    const leaf = make('leaf', ca, [`subjectAltName=${hosts(200)}`])
    expect((await check(holding(leaf, ca), { trust: expiredRoot.pem + root.pem })).ok).toBe(true)
    expect((await check(holding(leaf, expiredCa, ca), { trust: root.pem })).ok).toBe(false)
  })

  test('a long name counts as many', async () => {
    const { make } = workbench()
    const root = make('root', null, [...CA, `nameConstraints=${hosts(1000, 'excluded;')}`])
    const leaf = make('leaf', root, [`subjectAltName=DNS:${'a'.repeat(20_000)}`])
    expect(codesOf(await checkOwn(holding(leaf, root)))).toEqual(['unevaluated_constraint'])
  })

  test('nothing is spent on a path without a trusted root', async () => {
    const { make } = workbench()
    const root = make('root', null, permitting(300))
    const container = holding(make('leaf', root, [`subjectAltName=${hosts(300)}`]), root)
    expect(codesOf(await check(container, { trust: pki('root.crt') }))).toEqual(['untrusted'])
  })

  test('a CA whose root is kept elsewhere still keeps to its constraints', async () => {
    const { make } = workbench()
    const ca = make('ca', make('root', null, CA), permitting(1))
    const container = holding(ca).set('privateKey', ca.key)
    expect((await issue(container, { name: 'h0.test' })).has('certificate')).toBe(true)
    await expectRefusal(() => issue(container, { name: 'h1.test' }), 'cannot_issue', /may not certify/)
  })
})
