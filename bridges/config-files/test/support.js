import { fromConfigFile } from '@eraf/config-files'
import { sampleText } from '../../../testdata/index.js'

export const pki = (name) => sampleText(`pki/${name}`)
export const [LEAF, KEY, ISSUING, ROOT] = ['p256.crt', 'p256.key', 'issuing.crt', 'root.crt'].map(pki)
export const TLS = { certificate: LEAF + ISSUING, privateKey: KEY, rootCertificate: ROOT }
export const base64 = (value) => Buffer.from(value).toString('base64')
export const bare = (pem) => pem.replace(/-----.*-----|\n/g, '')
export const indented = (text) => text.replace(/^(?=.)/gm, '    ')

/** Every field as text, the twelve and the named ones alike. */
export const textsOf = (container) =>
  Object.fromEntries(container.entries().map(([name, value]) => [name, Buffer.from(value).toString()]))

/** The fields as text, the names of what was left out, and the warnings. */
export async function imported(file, options) {
  const { container, skipped, warnings } = await fromConfigFile(file, options)
  return { fields: textsOf(container), left: skipped.map(({ name }) => name), warnings }
}

/** As `imported`, with one credential picked from the whole file. */
export const picked = (file, options) => imported(file, { entry: '.', ...options })
