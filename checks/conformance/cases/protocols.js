// FDO, OPC UA and OpenSPA: each algorithm once, against what the Go libraries made.
import { Container } from '@eraf/core'
import { deviceExchange, restore, suites } from '@eraf/fdo'
import { asymmetric, policies, symmetric, thumbprint } from '@eraf/opcua'
import { createReplayGuard, createRequest, openRequest, openResponse } from '@eraf/openspa'
import { expectEqual, expectRefusal, fromHex } from '../expect.js'

export function fdoCases(test, sample) {
  const { exchanges, keys } = sample.json('fdo/vectors.json')
  suites().forEach(({ name }, index) => {
    const own = exchanges.filter(({ suite }) => suite === name)
    const { suite, cipher, ownerKey, states, ...vector } = own[index % own.length]
    test(`fdo: finishes go-fdo's ${vector.name}, and answers it`, async () => {
      const key = keys[ownerKey]?.privateKey
      const finish = async (xB) => (await restore(suite, fromHex(states.ownerWaiting), { key })).finish(xB)
      const session = await finish(fromHex(vector.xB))
      expectEqual([session.save(), session.decrypt(fromHex(vector.message))], [states.ownerDone, vector.plaintext])
      const device = await deviceExchange({ suite, cipher, parameter: fromHex(vector.xA), ownerKey: key })
      expectEqual((await finish(device.parameter)).decrypt(device.session.encrypt(Uint8Array.of(1))), '01')
    })
  })
}

export function opcuaCases(test, sample) {
  const vectors = sample.json('opcua/vectors.json')
  const OLD = { allowDeprecated: true }
  for (const { name, uri } of policies.filter(({ nonceLength }) => nonceLength > 0)) {
    test(`opcua: reads gopcua's ${name}, and answers it`, async () => {
      const vector = vectors.asymmetric.find(
        (each) => [each.policy, each.sender, each.receiver].join() === `${uri},a2048,b2048`,
      )
      const side = (local, remote) =>
        asymmetric(uri, { ...OLD, local: local.privateKey, remote: fromHex(remote.certificate) })
      const { a2048, b2048 } = vectors.keys
      const [sender, receiver] = [await side(a2048, b2048), await side(b2048, a2048)]
      const plaintext = await receiver.decrypt(fromHex(vector.ciphertext))
      await receiver.verify(plaintext, fromHex(vector.signature))
      await sender.verify(await sender.decrypt(await receiver.encrypt(plaintext)), await receiver.sign(plaintext))
      await expectRefusal('authentication_failed', () => sender.decrypt(fromHex(vector.ciphertext)))
      expectEqual(thumbprint(fromHex(a2048.certificate)), a2048.thumbprint)

      const { clientNonce, serverNonce, messages } = vectors.symmetric.find(({ policy }) => policy === uri)
      const client = symmetric(uri, fromHex(clientNonce), fromHex(serverNonce), OLD)
      const message = messages.find(({ from }) => from === 'client')
      expectEqual(
        [client.encrypt, client.sign].map((call) => call(fromHex(message.plaintext))),
        [message.ciphertext, message.signature],
      )
    })
  }
}

export function openspaCases(test, sample) {
  const { requests, responses, keys } = sample.json('openspa/vectors.json')
  for (const index of [0, requests.length - 1]) {
    const { sender, receiver, adkSecret, header, fields, datagram } = requests[index]
    test(`openspa: opens Go's request from ${fields.clientIp}, and its response`, async () => {
      const [client, server] = [sender, receiver].map((name) => new Container({ privateKey: keys[name].privateKey }))
      const options = {
        key: server,
        clientKey: client,
        adkSecret,
        at: new Date(1000 * fields.timestamp),
        replayGuard: createReplayGuard(),
      }
      const opened = await openRequest(fromHex(datagram), options)
      expectEqual([opened.fields.clientIp, opened.fields.targetIp], [fields.clientIp, fields.targetIp])
      // The guard knows ours only if it is Go's packet, byte for byte.
      const ours = await createRequest(fields, {
        key: client,
        serverKey: server,
        adkSecret,
        transactionId: header.transactionId,
      })
      await expectRefusal('replayed', () => openRequest(ours, options))
      const response = await openResponse(fromHex(responses[index].datagram), {
        key: client,
        serverKey: server,
        request: ours,
      })
      expectEqual(response.fields.duration, responses[index].fields.duration)
    })
  }
}
