// An FDO owner starts a key exchange, waits for the device in a sealed container, and goes on in what may be another
// process. FDO itself signs the two parameters, in messages that are not shown here.
import { Container, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { deviceExchange, ownerExchange, restore, suitesFor } from '@eraf/fdo'
import { certificate, createAuthority, issue } from '@eraf/x509'

const ca = await createAuthority({ name: 'Example CA' })
const owner = await issue(ca, { name: 'owner', type: 'p384' })
const device = await issue(ca, { name: 'sensor-7', type: 'p256' })
const storeKey = secretKey(generateSecretKey())
const cipher = 'A256GCM'

// The owner sends its parameter, and keeps nothing but the sealed state, which opens for this device alone.
const [suite] = await suitesFor(certificate(device), owner)
const exchange = await ownerExchange({ suite, cipher, key: owner })
const state = new Container({ identifier: suite, token: exchange.save() })
const stored = await seal(state, { to: [storeKey], context: 'sensor-7' })
state.wipe()
exchange.wipe()
console.log(`The owner waits, with ${suite}`)

// The device answers, and has its session at once. A plaintext is one CBOR item, here the text "hi".
const answer = await deviceExchange({ suite, cipher, parameter: exchange.parameter, ownerKey: certificate(owner) })
const message = answer.session.encrypt(Uint8Array.of(0x62, 0x68, 0x69))

// The owner again. A real one now deletes the stored state, so that the exchange cannot be finished twice.
const opened = await unseal(stored, { keys: [storeKey], context: 'sensor-7' })
const waiting = await restore(opened.text('identifier'), opened.get('token'), { key: owner })
opened.wipe()
if (waiting.kind !== 'owner') throw new Error('This is not the state of a waiting owner.')
const session = await waiting.finish(answer.parameter)
console.log(`The device said: ${new TextDecoder().decode(session.decrypt(message).subarray(1))}`)

session.wipe()
answer.session.wipe()
