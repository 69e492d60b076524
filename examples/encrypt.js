// Seal a container to a key and to a passphrase, look at it without either, and open it.
import { armor, Container, generateSecretKey, inspect, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { passphrase } from '@eraf/passphrase'

const device = new Container({ version: '1.0.0', identifier: 'gateway-7' }).set('token', 'tok_example_123')
const fleetKey = secretKey(generateSecretKey(), { name: 'fleet' })

const text = armor(await seal(device, { to: [fleetKey, passphrase('correct horse')], clear: ['identifier'] }))

const { fields, recipients } = inspect(text)
console.log(`readable without a key: ${Object.keys(fields)}`)
console.log(`sealed to: ${recipients.map(({ type }) => type).join(', ')}`)

const opened = await unseal(text, { keys: [passphrase('correct horse')] })
console.log(`opened, and the same: ${opened.equals(device)}`)
opened.wipe()
