// moto, which imitates AWS, on a free loopback port; and settings with which the SDK can reach nothing else.
import { canRun, freePort, startProgram } from '../../../testdata/loopback.js'

export const hasMoto = canRun('moto_server')
export const SESSION_TOKEN = 'test-sessi0n-token'

/** Each AWS_ setting of this machine is blanked, or unset where `undefined` does that. */
export function settingsFor(address) {
  const inherited = Object.keys(process.env).filter((name) => name.startsWith('AWS_'))
  return {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    AWS_ENDPOINT_URL: address,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_SESSION_TOKEN: SESSION_TOKEN,
    AWS_REGION: 'eu-west-1',
    AWS_CONFIG_FILE: '/dev/null',
    AWS_SHARED_CREDENTIALS_FILE: '/dev/null',
  }
}

export async function startMoto() {
  const port = await freePort()
  const address = `http://127.0.0.1:${port}`

  /** One call of the KMS API, without the SDK. moto reads the region from the signature, and checks none. */
  async function api(action, body, region = 'eu-west-1') {
    const headers = {
      authorization: `AWS4-HMAC-SHA256 Credential=test/20260101/${region}/kms/aws4_request, SignedHeaders=host, Signature=0`,
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `TrentService.${action}`,
      connection: 'close',
    }
    const response = await fetch(address, { method: 'POST', headers, body: JSON.stringify(body) })
    const text = await response.text()
    if (!response.ok) throw new Error(`${action}: ${response.status} ${text}`)
    return JSON.parse(text || '{}')
  }

  const env = settingsFor(address)
  const stop = await startProgram('moto_server', ['-H', '127.0.0.1', '-p', String(port)], {
    env: { ...env, PATH: process.env.PATH },
    isReady: () => api('ListKeys', {}),
  })
  return {
    env,
    api,
    stop,
    /** Makes a key, and gives its ARN. With a `KeySpec` it is for signing. */
    async newKey({ alias, region, KeySpec } = {}) {
      const { Arn } = (await api('CreateKey', KeySpec ? { KeySpec, KeyUsage: 'SIGN_VERIFY' } : {}, region)).KeyMetadata
      if (alias) await api('CreateAlias', { AliasName: `alias/${alias}`, TargetKeyId: Arn }, region)
      return Arn
    },
  }
}
