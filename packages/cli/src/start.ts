import { main } from './main.js'

await main(process.argv.slice(2), (name) => import(`./commands/${name.replace(' ', '-')}.js`))
