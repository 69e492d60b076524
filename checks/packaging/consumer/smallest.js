import { Container, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'

const key = secretKey(generateSecretKey())
const sealed = await seal(new Container({ token: 'the token' }), { to: [key] })
console.log((await unseal(sealed, { keys: [key] })).text('token'))
