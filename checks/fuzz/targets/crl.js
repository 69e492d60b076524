// Revocation lists in DER, and a check against whatever is read.
import assert from 'node:assert/strict'
import { Container } from '@eraf/core'
import { readPem } from '@eraf/keys/pem'
import { check as checkChain, isRevoked, parseCertificates, parseRevocationLists } from '@eraf/x509'
import { assertSameBytes, attempt, readSample } from '../oracle.js'

const sample = (name) => readSample(`packages/x509/test/samples/revocation/${name}`)
const trust = parseCertificates(sample('root.crt'))
const [stolen] = parseCertificates(sample('stolen.crt'))
const container = new Container({ certificate: stolen.toPem() })
const at = new Date(parseRevocationLists(sample('lists.crl'))[0].thisUpdate.getTime() + 60_000)

// Each of these lists revokes that certificate.
export const seeds = () => readPem(sample('lists.crl')).map(({ der }) => der)

export async function check(input) {
  const crl = attempt(() => parseRevocationLists(input))
  if (!crl) return
  const [first] = crl
  assert(!/\p{Cc}/u.test(first.issuer), 'A name is not printable.')
  assertSameBytes(parseRevocationLists(first.toPem())[0].der, first.der, 'A list changes when written and read.')
  attempt(() => isRevoked(stolen, crl))
  const { ok } = await checkChain(container, { trust, crl, at })
  assert(!ok, 'A changed list lets a revoked certificate pass.')
}
