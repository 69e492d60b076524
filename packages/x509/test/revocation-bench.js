// Has `openssl ca` write revocation lists.
import { X509Certificate } from 'node:crypto'

export const LISTING_CA = ['basicConstraints=critical,CA:TRUE', 'keyUsage=critical,keyCertSign,cRLSign']

/** A list from `issuer` that revokes these certificates. `extensions` are lines of OpenSSL's configuration. */
export function listBy(bench, issuer, revoked = [], { extensions = [], args = [] } = {}) {
  const row = ({ pem }, i) =>
    `R\t491231000000Z\t200101000000Z,keyCompromise\t${new X509Certificate(pem).serialNumber}\tunknown\t/CN=${i}\n`
  const config = [
    '[ca]\ndefault_ca=c\n[c]\ndefault_md=sha256\ndefault_crl_days=7',
    `database=${bench.file(revoked.map(row).join(''))}`,
    `crlnumber=${bench.file('0A\n')}`,
    ...(extensions.length > 0 ? ['crl_extensions=e\n[e]', ...extensions] : []),
  ]
  const signer = ['-cert', bench.file(issuer.pem), '-keyfile', bench.file(issuer.key)]
  return bench.run('ca', '-gencrl', '-config', bench.file(config.join('\n')), ...signer, ...args)
}
