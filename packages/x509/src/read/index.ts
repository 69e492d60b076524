export type { ReadOptions } from './bundle.js'
export { type CertificateInput, parseCertificates } from './parse-certificates.js'
