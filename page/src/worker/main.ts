// All cryptography and parsing runs here. A worker does one job and is then ended, with every key that it held.
import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import '@eraf/keys/register'
import { decode, inspect, unseal } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { toPem, toPkcs12 } from '@eraf/x509'
import { about, describeFailure } from '../failure.js'
import type { JobName, JobRequest, JobResult, OnProgress, Reply } from '../protocol.js'
import { describeContents } from './describe.js'
import { exportWith } from './export.js'
import { keysFrom } from './key-files.js'
import { sealDraft } from './seal-draft.js'
import { survey } from './survey.js'
import { verifyAgainst } from './verify.js'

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
  survey,
  verify: (request) => verifyAgainst(decode(request.plain), request),
  toPem: (request) => exportWith(request, (container) => utf8(toPem(container))),
  toPkcs12: ({ passphrase, ...request }, onProgress) =>
    exportWith(request, (container) => toPkcs12(container, { passphrase, onProgress })),
  seal: sealDraft,
}

const reply = (message: Reply<unknown>): void => postMessage(message)

async function work<Name extends JobName>({ name, request }: { name: Name; request: JobRequest<Name> }): Promise<void> {
  let reported = -1
  // A job may stretch several passphrases, each of which counts from zero. The bar only moves forward.
  const onProgress = (fraction: number): void => {
    const progress = Math.floor(fraction * 100) / 100
    if (progress <= reported) return
    reported = progress
    reply({ progress })
  }
  try {
    reply({ result: await jobs[name](request, onProgress) })
  } catch (error) {
    reply({ failure: describeFailure(error) })
  }
}

addEventListener('message', ({ data }) => work(data), { once: true })
