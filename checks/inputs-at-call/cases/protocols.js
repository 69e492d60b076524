import { Container } from '@eraf/core'
import { concat, utf8 } from '@eraf/core/utils'
import * as fdo from '@eraf/fdo'
import * as opcua from '@eraf/opcua'
import * as spa from '@eraf/openspa'
import { fromHex, sample, sampleJson } from '../../../testdata/index.js'

const certificate = sample('pki/rsa.crt')
const container = new Container({ certificate, privateKey: sample('pki/rsa.key') })
const message = utf8('a message')

const choice = { suite: 'ASYMKEX2048', cipher: 1 }
const saved = (await fdo.ownerExchange({ ...choice, key: container })).save()
const waiting = () => fdo.restore(choice.suite, saved, { key: container })
const answerTo = ({ parameter }) => fdo.deviceExchange({ ...choice, parameter, ownerKey: certificate })
const talk = async (owner, device) => (await owner.finish(device.parameter)).decrypt(device.session.encrypt(message))
const asOwner = async (owner) => talk(owner, await answerTo(owner))
const asDevice = async (device) => talk(await waiting(), device)

const POLICY = 'Basic256Sha256'
const rsa = await opcua.asymmetric(POLICY, { local: container, remote: certificate })
const application = sampleJson('../bridges/opcua/test/samples/vectors.json').keys.a2048

const at = new Date('2030-01-01')
const adkSecret = Uint8Array.of(1, 2, 3, 4)
const wish = {
  clientUuid: crypto.randomUUID(),
  protocol: 6,
  portStart: 22,
  clientIp: '::1',
  targetIp: '::2',
  timestamp: at,
}
const asClient = { key: container, serverKey: certificate }
const asServer = { key: container, clientKey: certificate }
const request = await spa.createRequest(wish, { ...asClient, adkSecret })

export const cases = {
  'fdo ownerExchange': () => ({ call: fdo.ownerExchange, args: [{ ...choice, key: container }], outcome: asOwner }),
  'fdo deviceExchange': async () => ({
    call: fdo.deviceExchange,
    args: [{ ...choice, parameter: (await waiting()).parameter, ownerKey: certificate }],
    outcome: asDevice,
  }),
  'fdo restore': () => ({ call: fdo.restore, args: [choice.suite, saved, { key: container }], outcome: asOwner }),
  'fdo restore, a device': () => ({
    call: fdo.restore,
    args: [choice.suite, saved, { key: certificate }],
    outcome: asDevice,
  }),
  'fdo OwnerExchange.finish': async () => {
    const owners = [await waiting(), await waiting()]
    const { parameter } = await answerTo(owners[0])
    return { call: (xB) => owners.pop().finish(xB), args: [parameter], outcome: (session) => session.save() }
  },
  'fdo suitesFor': () => ({ call: fdo.suitesFor, args: [sample('pki/p256.crt'), container] }),

  'opcua asymmetric': () => ({
    call: opcua.asymmetric,
    args: ['Basic256', { local: container, remote: certificate, allowDeprecated: true }],
    outcome: async (made) => made.decrypt(await made.encrypt(message)),
  }),
  'opcua Asymmetric.encrypt': () => ({ call: rsa.encrypt, args: [new Uint8Array(500)], outcome: rsa.decrypt }),
  'opcua Asymmetric.decrypt': async () => ({ call: rsa.decrypt, args: [await rsa.encrypt(new Uint8Array(500))] }),
  'opcua Asymmetric.sign': () => ({ call: rsa.sign, args: [message] }),
  'opcua Asymmetric.verify': async () => ({
    call: rsa.verify,
    args: [message, await rsa.sign(message)],
    outcome: () => 'holds',
  }),
  'opcua Asymmetric.decryptAndVerify': async () => ({
    call: rsa.decryptAndVerify,
    args: [message, await rsa.encrypt(concat([message, await rsa.sign(concat([message, message]))]))],
  }),
  'opcua publicKey': () => ({ call: opcua.publicKey, args: [fromHex(application.certificate)] }),
  'opcua nodeOpcuaCredentials': () => ({
    call: opcua.nodeOpcuaCredentials,
    args: [new Container({ certificate: fromHex(application.certificate), privateKey: application.privateKey })],
    outcome: ({ certificateKeyPairProvider }) => Object.values(certificateKeyPairProvider).map((get) => get()),
  }),

  'openspa createRequest': () => ({
    call: spa.createRequest,
    args: [wish, { ...asClient, adkSecret, transactionId: 7 }],
    outcome: (datagram) => spa.openRequest(datagram, { ...asServer, at, replayGuard: false }),
  }),
  'openspa openRequest': () => ({
    call: spa.openRequest,
    args: [request, { ...asServer, at, adkSecret, replayGuard: false }],
  }),
  'openspa createResponse': () => ({
    call: spa.createResponse,
    args: [
      { ...wish, duration: 5 },
      { ...asServer, request },
    ],
    outcome: (datagram) => spa.openResponse(datagram, asClient),
  }),
  'openspa openResponse': async () => ({
    call: spa.openResponse,
    args: [await spa.createResponse({ ...wish, duration: 5 }, { ...asServer, request }), { ...asClient, request }],
  }),
  'openspa createDraftRequest': () => ({
    call: spa.createDraftRequest,
    args: [{ ...wish, serverIp: '::2', transactionId: 7, nonce: Uint8Array.of(1, 2, 3), extra: message }, asClient],
    async outcome(datagram) {
      const secret = await (
        await opcua.asymmetric('Basic128Rsa15', { local: container, allowDeprecated: true })
      ).decrypt(datagram.subarray(8, 264))
      const key = await crypto.subtle.importKey('raw', secret, 'AES-CBC', false, ['decrypt'])
      return new Uint8Array(
        await crypto.subtle.decrypt({ name: 'AES-CBC', iv: datagram.subarray(264, 280) }, key, datagram.subarray(280)),
      )
    },
  }),
}
