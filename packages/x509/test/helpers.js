import { Container, ErafError } from '@eraf/core'
import { check } from '@eraf/x509'
import { expect } from 'vitest'
import { refusal, sampleText } from '../../../testdata/index.js'

/** Files of testdata/pki, joined. */
export const pki = (...names) => names.map((name) => sampleText(`pki/${name}`)).join('')

export const deviceFields = (type = 'p256') => ({
  certificate: pki(`${type}.crt`, 'issuing.crt'),
  privateKey: pki(`${type}.key`),
  rootCertificate: pki('root.crt'),
})
export const device = (type) => new Container(deviceFields(type))

/** The fields that are set, as text. */
export const textOf = (container) =>
  Object.fromEntries(Object.keys(container.toJSON().fields).map((field) => [field, container.text(field)]))

export const derOf = (pem) => new Uint8Array(Buffer.from(pem.replace(/-----.*-----/g, ''), 'base64'))
/** Against the container's own root, unless the options name another. */
export const checkOwn = (container, options) => check(container, { ownRoot: options?.trust === undefined, ...options })
export const codesOf = ({ problems }) => [...new Set(problems.map(({ code }) => code))]

export async function expectRefusal(call, code, pattern = /./) {
  const error = await refusal(call)
  expect(error).toBeInstanceOf(ErafError)
  expect({ code: error.code, reason: error.reason }).toEqual({ code, reason: expect.stringMatching(pattern) })
}

export const SIGNING_TYPES = ['p256', 'p384', 'p521', 'secp256k1', 'ed25519', 'rsa']
