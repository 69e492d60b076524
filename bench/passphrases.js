import { generateKey } from '@eraf/keys'
import { argon2 } from '@eraf/passphrase/argon2'
import { fromKeystore, toKeystore } from '@eraf/wallet'
import { argon2id } from '@noble/hashes/argon2.js'
import { decryptKeystoreJson } from 'ethers'
import { compare, repeated } from './measure.js'

const FEW = { rounds: 5, turnMs: 1 }

export async function* passphrases() {
  const [password, salt] = [Buffer.from('correct horse'), Buffer.alloc(16, 1)]
  const stretching = {
    eraf: repeated(() => argon2({ password, salt, memoryKiB: 65_536, passes: 3, lanes: 4 })),
    'the portable path': repeated(() => argon2id(password, salt, { m: 65_536, t: 3, p: 4, dkLen: 32 })),
  }
  yield { work: 'Argon2id, default cost', times: await compare(stretching, FEW) }

  const passphrase = 'correct horse'
  const keystore = await toKeystore((await generateKey('secp256k1')).privateKey, { passphrase })
  const opening = {
    eraf: repeated(() => fromKeystore(keystore, { passphrase })),
    ethers: repeated(() => decryptKeystoreJson(keystore, passphrase)),
  }
  yield {
    work: `Open a keystore, scrypt n = ${JSON.parse(keystore).crypto.kdfparams.n}`,
    times: await compare(opening, FEW),
  }
}
