export { spkiOfPrivateKey } from '@eraf/keys/parts'
