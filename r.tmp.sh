f=$1; shift; npx esbuild $f.tmp.ts --bundle --platform=node --format=esm --packages=external --log-level=error --outfile=out/$f.mjs && timeout ${TO:-150} node $NO out/$f.mjs "$@"
