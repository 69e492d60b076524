import { fromConfigFile } from '@eraf/config-files'
import { utf8 } from '@eraf/core/utils'

export const cases = {
  'config-files fromConfigFile': () => ({
    call: fromConfigFile,
    args: [utf8('A_TOKEN=a\nB_TOKEN=b\n'), { entry: 'B' }],
  }),
}
