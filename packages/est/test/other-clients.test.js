// The guide's recipes run with the manual. These take the same clients through a change of CA.
import { openAuthority } from '@eraf/ca'
import { describe, expect, test } from 'vitest'
import { canRun } from '../../../testdata/loopback.js'
import { authOf, freePort, newAuthority, startServer, workspace } from './harness.js'

const CLIENTS = {
  strongSwan: (url) => `
    request() { pki --gen --type ecdsa --size 256 --outform pem > $1.key; pki --req --in $1.key --type priv --dn CN=gate-1 > $1.der; }
    est() { request $1; pki --est --url ${url} $(printf -- '--cacert %s ' known-*.pem) --outform pem --in $1.der "\${@:2}" > $1.crt; }
    enroll() { est $1 --userpass $2; }
    reenroll() { est $1 --cert $2.crt --key $2.key; }`,
  curl: (url) => `
    est() {
      openssl req -new -newkey rsa:2048 -nodes -keyout $1.key -subj /CN=gate-1 |
        curl -sS --fail --noproxy '*' --cacert <(cat known-*.pem) -H 'Content-Type: application/pkcs10' --data-binary @- "\${@:3}" ${url}/.well-known/est/$2 |
        openssl base64 -d -A | openssl pkcs7 -inform der -print_certs > $1.crt
    }
    enroll() { est $1 simpleenroll --user $2; }
    reenroll() { est $1 simplereenroll --cert $2.crt --key $2.key; }`,
}

async function underOneRoot() {
  const { authority: root, container, record } = await newAuthority({ name: 'Root' })
  async function below(name) {
    const authority = await openAuthority(await root.createIntermediate({ name }), { record, begin: true })
    await authority.begin()
    return { authority, root: container.text('certificate') }
  }
  return [await below('Old'), await below('New')]
}

async function underTwoRoots(isIntermediate) {
  const old = await newAuthority({ name: 'Old', isIntermediate })
  return [old, await newAuthority({ name: 'New', isIntermediate, record: old.record })]
}

describe.skipIf(!['pki', 'curl', 'openssl'].every(canRun)).each(Object.keys(CLIENTS))('%s', (client) => {
  test.each([
    ['two roots', () => underTwoRoots(false)],
    ['intermediates of two roots', () => underTwoRoots(true)],
    ['intermediates of one root', underOneRoot],
  ])('enrols, and enrols again across %s', async (_, makeBoth) => {
    const [[old, fresh], port, space] = [await makeBoth(), await freePort(), workspace()]
    const know = ({ authority: { issuer } }) => {
      for (const each of [...issuer.chain, ...issuer.roots]) space.write(`known-${each.sha256}.pem`, each.toPem())
    }
    const before = await startServer({ port }, old)
    const script = (line) => space.shell(`${CLIENTS[client](before.url)}\n${line}`)
    know(old)
    await script(`enroll first ${authOf(await before.invite('gate-1'))}`)
    await before.server.close()

    await startServer({ port, previous: old.authority }, fresh)
    // With only the old root, it reaches the server that has the new one.
    space.write('old.pem', old.root)
    await script(`curl -sS --fail --noproxy '*' --cacert old.pem ${before.url}/.well-known/est/cacerts`)
    know(fresh)
    await script('reenroll second first; reenroll third second')
    expect(await script('openssl x509 -in third.crt -noout -issuer -subject')).toMatch(/New.*gate-1/s)
  })
})
