import { toHex } from '@eraf/core/utils'
import { signatureInfo } from '@eraf/keys'
import '@eraf/keys/register'
import { verifySender } from '@eraf/x509'
import { isInlineKey } from '../credentials/keys.js'
import { defineCommand, FILE, given } from '../frame/command.js'
import { keyName } from '../frame/values.js'
import { readContainer } from '../io/containers.js'
import { whenDone } from '../io/ending.js'
import { readProtected } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { print } from '../io/terminal.js'
import { keyFromSource } from '../plugins/key-sources.js'
import { CRL, readCrls, readTrust, TRUST } from './certificates/trust.js'
import { keyPassphrase, OPEN_EITHER, Opener } from './shared/open.js'
import { SIGNATURE_CONTEXT } from './shared/signer.js'

export default defineCommand({
  positionals: FILE,
  flags: {
    signer: { value: 'KEY', parse: keyName, help: "the signer's public key or certificate" },
    trust: TRUST,
    crl: { ...CRL, needs: ['trust'] },
    name: { value: 'NAME', needs: ['trust'], help: 'who must have signed: a subject, or a common or alternative name' },
    signatureContext: SIGNATURE_CONTEXT,
    ...OPEN_EITHER,
  },
  details: `With --signer, that key must have signed. With --trust, the signer's certificate must chain to ROOTS:
the container's own, or the one after --signer. Its subject, not the identifier field, is who signed.`,
  examples: ['verify signed.eraf --signer ops.key.pub', 'verify signed.eraf --trust root.pem --name gateway-7'],
  async run(args) {
    if (!given(args, 'signer', 'trust')) throw new UsageError('Say whom to trust.', 'Give --signer or --trust.')
    const opener = new Opener(args)
    const [trust, crl] = [await readTrust(args.trust, opener), await readCrls(args.crl)]
    const file = await readContainer(args.file)
    if (args.context !== undefined) opener.refusePlain(file)
    opener.warnIfPlain(args.file, file)
    const container = await opener.openEither(file)
    whenDone(() => container.wipe())

    // A key service may hold several versions of a key, so it is told which one signed.
    const read = async (key: string) =>
      (await keyFromSource(key, 'publicKey', signatureInfo(container)?.keyId)) ?? readProtected(key)
    const signer = args.signer && !isInlineKey(args.signer) ? await read(args.signer) : args.signer
    const passphrase = keyPassphrase(args)(args.signer ?? '')
    const options = { trust, crl, signer, passphrase, name: args.name, context: args.signatureContext }
    const { publicKey, certificate } = await verifySender(container, options)

    const holder = certificate && (certificate.subject || certificate.names[0])
    // Without roots, the name in the certificate is only a claim.
    const key = `the ${publicKey.type} key ${toHex(publicKey.id)}${holder ? `, whose certificate says ${holder}` : ''}`
    print(`Signed by ${trust ? holder : key}`)
  },
})
