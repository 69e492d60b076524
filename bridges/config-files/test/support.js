import { fromConfigFile } from '@eraf/config-files'
import { FIELDS } from '@eraf/core'
import { sampleText } from '../../../testdata/index.js'

export const pki = (name) => sampleText(`pki/${name}`)
export const [LEAF, KEY, ISSUING, ROOT] = ['p256.crt', 'p256.key', 'issuing.crt', 'root.crt'].map(pki)
export const TLS = { certificate: LEAF + ISSUING, privateKey: KEY, rootCertificate: ROOT }
export const base64 = (value) => Buffer.from(value).toString('base64')
export const bare = (pem) => pem.replace(/-----.*-----|\n/g, '')
export const indented = (text) => text.replace(/^(?=.)/gm, '    ')

/** The fields as text, the names of what was left out, and the warnings. */
export async function imported(file, options) {
  const { container, skipped, warnings } = await fromConfigFile(file, options)
  const fields = FIELDS.filter((field) => container.has(field)).map((field) => [field, container.text(field)])
  return { fields: Object.fromEntries(fields), left: skipped.map(({ name }) => name), warnings }
}
