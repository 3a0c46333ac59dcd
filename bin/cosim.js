#!/usr/bin/env node
import { bundleIfStale, isBundled, isInstalled } from '../scripts/bundle.js';

let cli = new URL('../dist/cli.js', import.meta.url);
try {
  if (!isInstalled) await bundleIfStale();
  else if (!isBundled()) cli = await (await import('../scripts/bundle-in-cache.js')).bundleInCache();
} catch (error) {
  console.error(`cosim: could not bundle the package's sources: ${error.message}`);
  process.exit(2);
}
const { main } = await import(cli);
await main(process.argv.slice(2));
