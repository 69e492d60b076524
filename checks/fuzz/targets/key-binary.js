// Keys without their PEM wrapping: PKCS#8, encrypted or not, PKCS#1, SEC 1, SPKI, certificates and OpenSSH.
import { readPem } from '@eraf/keys/pem'
import { PASSPHRASE, samplePrivateKeys } from '../key-oracle.js'
import { readSamples } from '../oracle.js'
import { outputOf } from '../tools.js'

export { checkKey as check } from '../key-oracle.js'
export const words = ['openssh-key-v1\0', 'ssh-ed25519', 'ssh-rsa', 'ecdsa-sha2-nistp256', 'bcrypt', 'aes256-ctr']

const PKCS8 = ['-v2 aes128 -iter 1', '-v2 des3 -v2prf hmacWithSHA1 -iter 1', '-v1 PBE-SHA1-3DES -iter 1']
PKCS8.push('-scrypt -scrypt_N 2 -scrypt_r 1 -scrypt_p 1', '-v1 PBE-MD5-DES -iter 1 -provider legacy -provider default')
const OPENSSH = ['-t ed25519 -N ""', '-t ecdsa -N ""', '-t rsa -b 2048 -N ""']
OPENSSH.push(...['aes256-ctr', 'aes256-gcm@openssh.com'].map((name) => `-t ed25519 -a 1 -N ${PASSPHRASE} -Z ${name}`))

export async function seeds() {
  const texts = [
    ...readSamples('testdata/inputs', /^(ec-parameters|pkcs1|openssh)\.key$|\.csr$/),
    ...readSamples('testdata/pki', /^(ed25519|p256)\.crt$/),
    ...PKCS8.map((flags) =>
      outputOf(`openssl pkcs8 -topk8 -in testdata/pki/x25519.key -passout pass:${PASSPHRASE} ${flags}`),
    ),
    outputOf('openssl ec -in testdata/pki/p256.key -param_enc explicit'),
    ...OPENSSH.map((flags) => outputOf(`ssh-keygen -q -C c -f "$T/key" ${flags}; cat "$T/key"`)),
  ]
  const written = (await samplePrivateKeys()).flatMap((key) => [key.toPkcs8(), key.publicKey.toSpki()])
  return [...written, ...texts.flatMap((text) => readPem(text).map(({ der }) => der))]
}
