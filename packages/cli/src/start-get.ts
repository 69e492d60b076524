import * as get from './commands/get.js'
import { main } from './main.js'

void main(process.argv.slice(2), async () => get)
