// A certificate can hold any of these, so importing this package is enough to use one.
import '@eraf/keys/ed25519'
import '@eraf/keys/p256'
import '@eraf/keys/p384'
import '@eraf/keys/p521'
import '@eraf/keys/rsa'
import '@eraf/keys/secp256k1'
import '@eraf/keys/x25519'
