// npm run build, or with --types also the library's declarations, which take longer than all the rest
import { buildAll } from './ensure-built';

await buildAll();
if (process.argv.includes('--types')) (await import('./declarations')).writeDeclarations();
