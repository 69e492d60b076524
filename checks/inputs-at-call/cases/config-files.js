import { fromConfigFile, fromEditable, toFiles } from '@eraf/config-files'
import { Container } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'

export const cases = {
  'config-files fromConfigFile': () => ({
    call: fromConfigFile,
    args: [utf8('A_TOKEN=a\nB_TOKEN=b\n'), { entry: 'B' }],
  }),
  'config-files fromEditable': () => ({ call: fromEditable, args: [utf8('A: a\n'), new Container({ token: 't' })] }),
  'config-files toFiles': () => ({ call: toFiles, args: [new Container({ token: 't', named: { A: 'a' } })] }),
}
