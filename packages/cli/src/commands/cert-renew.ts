import { type Certificate, parseCertificates } from '@eraf/x509'
import { checkAuthority, withAuthority } from '../certificates/authority.js'
import { runBatch, Warnings } from '../certificates/batch.js'
import { recorderOf } from '../certificates/record.js'
import { type Renewal, renewFile } from '../certificates/renew-file.js'
import { certificateOptions } from '../certificates/subject-options.js'
import { readCrls, readTrust } from '../certificates/trust.js'
import { widenThreadPool } from '../certificates/workers.js'
import { AccessReport } from '../credentials/access.js'
import { readPrivateKey } from '../credentials/key-arguments.js'
import { readKeyring } from '../credentials/keyring.js'
import { Opener } from '../credentials/opening.js'
import { readSealing } from '../credentials/sealing.js'
import { keptText } from '../fields/kept-text.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { say } from '../io/terminal.js'

export async function run(args: Arguments): Promise<boolean> {
  checkUsage(args)
  widenThreadPool()
  const [given, dueDays] = [certificateOptions(args), args.number('expires-within')]
  const files = await filesOf(args)
  const opener = new Opener(args)
  const options = {
    ...given,
    newKey: args.has('new-key'),
    profile: args.choice('profile'),
    trust: await readTrust(args),
    crl: await readCrls(args),
    roots: args.has('root-certificate') ? await readRoots(args.required('root-certificate')) : undefined,
    signer: args.has('signer') ? await readPrivateKey(args, args.required('signer'), opener) : undefined,
    signatureContext: keptText(args, 'signature-context'),
  }
  // A bad key file is one error, not one for each container.
  await opener.offered()

  return withAuthority(args, opener, async ({ ca, caKey }) => {
    await checkAuthority({ ca, caKey })
    const [warnings, access] = [new Warnings(), new AccessReport()]
    const renewal: Renewal = {
      args,
      opener,
      ca,
      options: { ...options, caKey },
      dueDays,
      sealing: await readSealing(args),
      keyring: await readKeyring(args),
      record: recorderOf(args),
      warnings,
      access,
    }
    let renewed = 0
    const work = async (file: string): Promise<string> => {
      if (!(await renewFile(file, renewal))) return 'not due'
      renewed++
      return 'renewed'
    }
    const passed = await runBatch(files, {
      activity: 'Renewing',
      args,
      warnings,
      fileOf: (file) => file,
      work,
      written: 'renewed',
      summarize: () => access.print(),
    })
    if (options.newKey && renewed > 0) {
      say("An old key works until its certificate ends, unless 'eraf cert revoke' revokes that.")
    }
    return passed
  })
}

async function readRoots(path: string): Promise<Certificate[]> {
  const file = await readKept(path)
  return about(nameOf(path), () => parseCertificates(file))
}

function checkUsage(args: Arguments): void {
  if (args.positionals.includes('-'))
    throw new UsageError("'eraf cert renew' works in place.", 'Name a file or folder.')
  if (args.has('type') && !args.has('new-key')) throw new UsageError('--type is for a new key.', 'Add --new-key.')
  if (args.has('signature-context') && !args.has('signer')) {
    throw new UsageError('--signature-context is for signing.', 'Add --signer KEY.')
  }
}
