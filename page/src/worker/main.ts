// All cryptography and parsing runs here. A worker does one job and is then ended, with every key that it held.
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import '@eraf/keys/register'
import { decode, inspect, unseal } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { toPem, toPkcs12 } from '@eraf/x509'
import { about, describeFailure } from '../failure.js'
import type { JobName, JobRequest, JobResult, OnProgress, Reply, Surveyed } from '../protocol.js'
import { describeContents } from './describe.js'
import { keysFrom } from './key-files.js'
import { sealDraft } from './seal-draft.js'
import { surveyFile } from './survey.js'
import { verifyAgainst } from './verify.js'

const CANNOT_EXPORT = {
  hint: 'Save the fields one by one under “Contents”, or ask the sender for a corrected container.',
}

const jobs: { [Name in JobName]: (request: JobRequest<Name>, onProgress: OnProgress) => Promise<JobResult<Name>> } = {
  async inspect({ name, bytes }) {
    const { format, suite, recipients, container } = await about({ file: name }, () => inspect(bytes))
    const sealed = format === 'sealed'
    return { sealed, suite, recipients, contents: container && (await describeContents(container, sealed)) }
  },
  async unseal(request, onProgress) {
    const keys = await keysFrom(request, onProgress)
    return describeContents(await unseal(request.sealed, { keys, context: request.context }), true)
  },
  async survey(request, onProgress) {
    const keys = await keysFrom(request, onProgress)
    const found: Surveyed[] = []
    for (const file of request.files) {
      found.push(await surveyFile(file, keys, request.context))
      onProgress(found.length / request.files.length)
    }
    return found
  },
  verify: ({ plain, trust, context }) => verifyAgainst(decode(plain), trust, context),
  toPem: ({ plain }) => about(CANNOT_EXPORT, () => utf8(toPem(decode(plain)))),
  toPkcs12: ({ plain, passphrase }, onProgress) =>
    about(CANNOT_EXPORT, () => toPkcs12(decode(plain), { passphrase, onProgress })),
  seal: sealDraft,
}

const reply = (message: Reply<unknown>): void => postMessage(message)

async function work<Name extends JobName>({ name, request }: { name: Name; request: JobRequest<Name> }): Promise<void> {
  let reported: number | undefined
  const onProgress = (fraction: number): void => {
    const progress = Math.floor(fraction * 100) / 100
    if (progress !== reported) reply({ progress })
    reported = progress
  }
  try {
    reply({ result: await jobs[name](request, onProgress) })
  } catch (error) {
    reply({ failure: describeFailure(error) })
  }
}

addEventListener('message', ({ data }) => work(data), { once: true })
