import { fromConfigFile, toEnvFile, toJson, toKubernetesSecret } from '@eraf/config-files'
import { decryptFile, encryptValue, generateKey } from '@eraf/config-value'
import { Container, encode } from '@eraf/core'
import { expectEqual, expectRefusal } from '../expect.js'

export function configFileCases(test, sample) {
  test('config files: a container comes back from JSON, a Secret and variables', async () => {
    const pem = (name) => sample.bytes(`pki/${name}`)
    const container = new Container({ certificate: pem('p256.crt'), privateKey: pem('p256.key'), password: "it's Tür" })
    for (const file of [toJson(container), toKubernetesSecret(container), toEnvFile(container, 'dotenv')]) {
      expectEqual(encode((await fromConfigFile(file)).container), encode(container))
    }
  })

  test('config values: a file keeps the bytes around a value', async () => {
    const key = await generateKey()
    const file = (text) => Uint8Array.from(`\xff\x80\x81 ${text}\xe9`, (char) => char.charCodeAt(0))
    expectEqual(await decryptFile(file(`\${${await encryptValue('a', key)}}`), key), file('a'))
  })

  test('config files: variables are kept name for name, and invalid text is refused', async () => {
    const { container } = await fromConfigFile('DB_PASSWORD=007\nDB_PORT=1\n')
    expectEqual([container.named.text('DB_PASSWORD'), container.named.text('DB_PORT')], ['007', '1'])
    await expectRefusal('not_text', () =>
      fromConfigFile(Uint8Array.from('token: T\xfcr', (char) => char.charCodeAt(0))),
    )
    await expectRefusal('malformed', () => fromConfigFile('{"token":"t",}'))
  })
}
