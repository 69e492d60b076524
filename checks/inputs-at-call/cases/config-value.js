import * as values from '@eraf/config-value'
import { Container } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'

const configKey = await values.generateKey()
const key = utf8(await configKey.export())
const value = await values.encryptValue('tok', key)
const text = `\${${value}} \${enc:damaged}`
const keep = { keepUndecryptable: true }

export const cases = {
  'config-value generateKey': 'It takes a name.',
  'config-value parseKey': () => ({ call: values.parseKey, args: [key], outcome: (parsed) => parsed.export() }),
  'config-value ConfigKey.export': async () => {
    const { publicKey } = await values.generateKey('rsa')
    return { call: (options) => publicKey.export(options), args: [{ spelling: 'go' }] }
  },
  'config-value encryptValue': () => ({
    call: values.encryptValue,
    args: [utf8('tok'), key, { legacy: true }],
    outcome: async (written) => [written.length, await values.decryptValue(written, configKey)],
  }),
  'config-value decryptValue': () => ({ call: values.decryptValue, args: [utf8(value), key] }),
  'config-value decryptText': () => ({ call: values.decryptText, args: [text, key, keep] }),
  'config-value decryptFile': () => ({ call: values.decryptFile, args: [utf8(text), key, keep] }),
  'config-value decryptObject': () => ({ call: values.decryptObject, args: [{ list: [{ text }] }, key, keep] }),
  'config-value fromConfigValues': () => ({ call: values.fromConfigValues, args: [utf8(value), key] }),
  'config-value toConfigValues': () => ({
    call: values.toConfigValues,
    args: [new Container({ token: 'tok' }), key, { legacy: true }],
    outcome: async (json) => [json.length, await values.fromConfigValues(json, configKey)],
  }),
}
