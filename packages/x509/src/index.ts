export type { OnWarning, Warning } from './arguments.js'
export { Certificate, type CertificateSummary } from './certificate/certificate.js'
export type { Purpose } from './certificate/extensions.js'
export { certificate, certificateChain, rootCertificates } from './container/fields.js'
export { type TlsOptions, tlsOptions, toPem } from './export/pem.js'
export type { ReadOptions } from './import/bundle.js'
export { type Credentials, fromPem, fromPkcs12, setCredentials } from './import/import.js'
// These are moving to the internal entry.
export {
  alternativeNames,
  crossSign,
  isSignedBy,
  MAX_LIST_FILE_LENGTH,
  newKeyFor,
  parseReason,
  parseSerialNumber,
  readTrust,
  renewalPath as vouchFor,
  tlsFiles,
} from './internal.js'
export type { AuthorityOptions, CertifyOptions, IssueOptions } from './issue/issue.js'
export { certify, checkIssue, createAuthority, issue } from './issue/issue.js'
export { type Issuer, openIssuer } from './issue/issuer.js'
export { type Pkcs12Options, toPkcs12 } from './pkcs12/write.js'
export { type CertificateInput, parseCertificates } from './read/parse-certificates.js'
export { type RenewOptions, renew } from './renew/renew.js'
export { type RenewCertificateOptions, renewCertificate } from './renew/renew-certificate.js'
export { createRequest, type RequestOptions } from './request/create-request.js'
export { readRequest, type SigningRequest } from './request/read-request.js'
export type { ListEntry, Reason } from './revoke/entry.js'
export { parseRevocationLists, type RevocationInput, RevocationList } from './revoke/revocation-list.js'
export { type ListOptions, type Revocable, type RevokeOptions, revoke, signList } from './revoke/revoke.js'
export { isRevoked } from './revoke/status.js'
export { type CertificateState, type CertificateStatus, certificateStatus } from './validate/certificate-status.js'
export { type CheckOptions, type CheckResult, check } from './validate/check.js'
export type { Problem, ProblemCode } from './validate/path-rules.js'
export { parseTrust, type Trust, type TrustInput } from './validate/trust.js'
export type { Sender, VerifySenderOptions, VerifySignerOptions } from './validate/verify-signer.js'
export { verifySender, verifySigner } from './validate/verify-signer.js'
