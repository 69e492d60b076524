// The SDK's client for one key, in the right region.
import { KMS } from '@aws-sdk/client-kms'
import { ErafError } from '@eraf/core'
import type { AwsKmsOptions } from './options.js'
import type { KeyName } from './uri.js'

/** The regions that share credentials. China, GovCloud and the sovereign clouds are separate services. */
const COMMERCIAL_REGION = /^(af|ap|ca|eu|il|me|mx|sa|us)-[a-z]+-\d+$/
const NO_NOTICE = 'AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED'

export async function clientFor(key: KeyName, { region, credentials }: AwsKmsOptions): Promise<KMS> {
  const client = quietClient({ region, credentials })
  const configured = await client.config.region().catch(() => undefined)
  if (key.region === undefined) {
    if (configured) return client
    const hint = 'Set AWS_REGION or AWS_PROFILE, or name the key by its ARN.'
    throw new ErafError('invalid_setting', `No valid AWS region is set, and ${key.uri} names none.`, hint)
  }
  if (configured === key.region) return client
  // An ARN may come from a file, which must not send anyone's session token to another cloud's operator.
  // Only the `aws` command reads AWS_DEFAULT_REGION, but it also shows which cloud the credentials are for.
  const regions = [key.region, configured ?? (process.env.AWS_DEFAULT_REGION || key.region)]
  if (regions.every((name) => COMMERCIAL_REGION.test(name))) return quietClient({ region: key.region, credentials })
  const reason = `The key is in ${key.region}, which may be in another cloud of AWS than your credentials are for.`
  throw new ErafError('invalid_setting', reason, `If they are for that one, set AWS_REGION=${key.region}.`)
}

/** On Node 20 the SDK would print eight lines about its own future releases, in every command. */
function quietClient(config: Pick<AwsKmsOptions, 'region' | 'credentials'>): KMS {
  const wasSet = NO_NOTICE in process.env
  process.env[NO_NOTICE] ??= 'true'
  try {
    return new KMS(config)
  } finally {
    if (!wasSet) delete process.env[NO_NOTICE]
  }
}
