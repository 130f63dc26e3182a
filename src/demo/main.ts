import { startDemo } from './server.ts';

const { url } = await startDemo(process.argv[2]);
if (process.send) process.send(url);
else console.log(url);
process.on('disconnect', () => process.exit());
