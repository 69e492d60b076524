import { type Bytes, type Container, ErafError } from '@eraf/core'
import { withPrivateKey } from '@eraf/keys'
import { type Certificate, certificate, certificateChain, rootCertificates } from '@eraf/x509'
import { publicKey } from './certificate.js'

/** Node's `Buffer`, named so that a project without Node's types compiles too. */
type NodeBuffer = typeof globalThis extends { Buffer: { alloc(size: number): infer B } } ? B : Bytes

/** Options of node-opcua's client and server. Logging them shows no key. */
export interface NodeOpcuaCredentials {
  /** From the certificate. A client takes it as it is, and a server in `serverInfo`. */
  applicationUri: string
  /** A server's endpoints need it too: after `initialize()`, pass it to the `setCertificateProvider` of each. */
  certificateKeyPairProvider: {
    getCertificate(): NodeBuffer
    getCertificateChain(): NodeBuffer[]
    getPrivateKey(): { hidden: string }
    invalidate(): void
  }
}

/** node-opcua calls `Buffer`'s methods on a certificate, and runs only where that class exists. */
const toBuffer = (der: Bytes): NodeBuffer => globalThis.Buffer?.from(der) ?? der

/** Of the other alternative names, only an IPv6 address can start as a URI does. */
const isUri = (name: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(name) && !/^[\da-f:]+$/.test(name)

/** Unlike TLS, OPC UA sends the root too, and some peers call a chain without it incomplete. */
function chainWithRoot(container: Container): Certificate[] {
  const chain = certificateChain(container)
  const { subject, issuer } = chain.at(-1) as Certificate
  const roots = subject === issuer ? [] : rootCertificates(container).filter((root) => root.subject === issuer)
  // Of two roots with one name, the wrong one would break the chain.
  return roots.length === 1 ? [...chain, ...roots] : chain
}

/** A container's certificate and key in the form that node-opcua takes, so that no key is written to a file. */
export async function nodeOpcuaCredentials(container: Container): Promise<NodeOpcuaCredentials> {
  const leaf = certificate(container)
  const chain = chainWithRoot(container).map(({ der }) => der)
  const [certified, own] = await Promise.all([
    publicKey(leaf),
    withPrivateKey(container, (key) => ({ publicKey: key.publicKey, pem: key.toPem() })),
  ])
  if (!certified.equals(own.publicKey)) {
    const reason = "The container's private key does not belong to its certificate."
    throw new ErafError('key_mismatch', reason, 'Set the key that the certificate was issued for.')
  }
  const applicationUri = leaf.names.find(isUri)
  if (applicationUri === undefined) {
    const hint = 'Issue it with `eraf cert issue --profile opcua`.'
    throw new ErafError('invalid_certificate', 'The certificate has no application URI.', hint)
  }
  // One object for all calls: node-opcua keeps what it prepares for as long as it is handed the same one.
  const privateKey = { hidden: own.pem }
  return {
    applicationUri,
    certificateKeyPairProvider: {
      getCertificate: () => toBuffer(leaf.der),
      getCertificateChain: () => chain.map(toBuffer),
      getPrivateKey: () => privateKey,
      invalidate() {},
    },
  }
}
