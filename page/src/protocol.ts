// What the page and its worker send each other.
import type { Bytes, ContainerInit, RecipientInfo } from '@eraf/core'
import type { CertificateSummary } from '@eraf/x509'
import type { Failure } from './failure.js'

/** A file that the user chose, and the form control that it came from. */
export interface ChosenFile {
  name: string
  control: string
  bytes: Bytes
}

/** The fields that can be read, and what they claim. */
export interface Contents {
  /** The plain encoding. */
  bytes: Bytes
  /** From the container's own certificate up, then any others. */
  certificates: CertificateSummary[]
  /** What is wrong with the certificates and key even on the container's own terms. */
  problems: string[]
  /** `subject` is there if the key of the container's own certificate made the signature. */
  signature: { algorithm: string; keyId: string; subject: string | undefined } | undefined
  notices: string[]
}

/** What can be told without a key. */
export interface Outside {
  sealed: boolean
  suite: string | undefined
  recipients: RecipientInfo[]
  contents: Contents | undefined
}

export interface Verdict {
  ok: boolean
  text: string
  /** What the user can do to get another verdict. */
  nextStep?: string | undefined
}

/** The result of a check against a file that the user trusts. A part that it cannot speak for is left out. */
export interface Verification {
  signature?: Verdict
  /** `vouchedFor` has the SHA-256 of each certificate on a sound path to the user's root. */
  chain?: Verdict & { vouchedFor: string[] }
  /** About the trusted files themselves. */
  warnings?: string[]
}

/** A passphrase or a key file, which may have a passphrase of its own. */
export interface Keys {
  passphrase: string
  key: ChosenFile | undefined
  keyPassphrase: string
  context: string
}

export interface Draft extends Omit<Keys, 'key'> {
  fields: ContainerInit
  named: { name: string; value: string; control: string }[]
  variables: ChosenFile | undefined
  /** Which program reads `variables`, or empty. */
  dialect: string
  /** Key files, lists of keys and access files. Without any, it is sealed to `passphrase`. */
  keys: ChosenFile[]
  files: { [F in 'certificate' | 'privateKey' | 'rootCertificate']?: ChosenFile }
  filesPassphrase: string
}

export interface Sealed {
  bytes: Bytes
  /** Of all its fields. */
  names: string[]
  recipients: RecipientInfo[]
  warnings: string[]
}

/** One of many files: its own certificate, or why there is none to show. */
export interface Surveyed {
  isContainer: boolean
  /** Whether it is sealed, and no key has opened it. */
  locked: boolean
  authenticated: boolean
  certificate?: CertificateSummary
  trouble?: string
  /** What is wrong with its root or chain, on its own terms. */
  warnings: string[]
}

export interface Exporting {
  plain: Bytes
  /** Whether the user agreed to leave the named fields out. */
  omitNamed: boolean
}

interface Signatures {
  survey: [request: Keys & { files: File[] }, result: Surveyed[]]
  inspect: [request: { name: string; bytes: Bytes }, result: Outside]
  unseal: [request: Keys & { sealed: Bytes }, result: Contents]
  verify: [
    request: { plain: Bytes; trust: ChosenFile[]; sender: ChosenFile | undefined; context: string },
    result: Verification,
  ]
  toPem: [request: Exporting, result: Bytes]
  toPkcs12: [request: Exporting & { passphrase: string }, result: Bytes]
  seal: [request: Draft, result: Sealed]
}

export type JobName = keyof Signatures
export type JobRequest<Name extends JobName> = Signatures[Name][0]
export type JobResult<Name extends JobName> = Signatures[Name][1]
export type OnProgress = (fraction: number) => void

export type Reply<Result> = { progress: number } | { result: Result } | { failure: Failure }
