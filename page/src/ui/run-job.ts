import { Refusal } from '../failure.js'
import type { JobName, JobRequest, JobResult, OnProgress, Reply } from '../protocol.js'

/** The bundle of worker/main.ts, which the build fills in. */
declare const WORKER_SOURCE: string

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(input: string): string }
}

const blobUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }))
// The security policy allows one Trusted Types policy, and this one yields nothing but our own worker.
const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes }
const workerUrl =
  trustedTypes?.createPolicy('worker', { createScriptURL: () => blobUrl }).createScriptURL('') ?? blobUrl

/** Runs a job in a worker of its own, so that cancelling stops it at once and no key outlives it. */
export function runJob<Name extends JobName>(
  name: Name,
  request: JobRequest<Name>,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<JobResult<Name>> {
  signal.throwIfAborted()
  const worker = new Worker(workerUrl)
  return new Promise<JobResult<Name>>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason))
    worker.addEventListener('error', reject)
    worker.addEventListener('message', ({ data }: MessageEvent<Reply<JobResult<Name>>>) => {
      if ('progress' in data) onProgress(data.progress)
      else if ('result' in data) resolve(data.result)
      else reject(new Refusal(data.failure))
    })
    worker.postMessage({ name, request })
  }).finally(() => worker.terminate())
}
