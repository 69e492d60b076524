export { Certificate, type CertificateSummary } from './certificate/certificate.js'
export * from './container/index.js'
export * from './issue/index.js'
export { MAX_LIST_FILE_LENGTH } from './limits.js'
export * from './pkcs12/index.js'
export * from './read/index.js'
export { type ListEntry, parseReason, parseSerialNumber, type Reason } from './revoke/entry.js'
export { parseRevocationLists, type RevocationInput, RevocationList } from './revoke/revocation-list.js'
export { type Revocable, type Revocation, type RevokeOptions, revoke } from './revoke/revoke.js'
export { type ListOptions, signList } from './revoke/sign-list.js'
export { isRevoked } from './revoke/status.js'
export { type CertificateState, type CertificateStatus, certificateStatus } from './validate/certificate-status.js'
export { type CheckOptions, type CheckResult, check } from './validate/check.js'
export { isSignedBy } from './validate/is-signed-by.js'
export type { Problem, ProblemCode, Purpose } from './validate/path-rules.js'
export { parseTrust, type ReadTrustOptions, readTrust, type Trust, type TrustInput } from './validate/trust.js'
export {
  type Sender,
  type VerifySenderOptions,
  type VerifySignerOptions,
  verifySender,
  verifySigner,
} from './validate/verify-signer.js'
