import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { COMMANDS } from './commands/table.js'
import { runProgram } from './frame/program.js'

void runProgram(COMMANDS, process.argv.slice(2))
