import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const SOURCES = resolve('core/src');
const ENTRY = join(SOURCES, 'index.ts');
const IMPORT = /(from |import\()(['"])(.+?)\2/g;

/** Writes the declarations that the library's entry reaches, in a form that every module resolution accepts. */
export function writeDeclarations(): void {
  const { config } = ts.readConfigFile('core/tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('core'));
  const program = ts.createProgram([ENTRY], {
    ...options,
    noEmit: false,
    declaration: true,
    stripInternal: true,
    emitDeclarationOnly: true,
  });
  const reached = new Set([ENTRY]);
  for (const source of reached) {
    let text = '';
    program.emit(program.getSourceFile(source), (_, emitted) => (text = emitted));
    text = text.replace(IMPORT, (_, lead: string, quote: string, specifier: string) => {
      if (!specifier.startsWith('.')) throw new Error(`${source} needs the types of ${specifier}, which users lack.`);
      reached.add(resolve(dirname(source), `${specifier}.ts`));
      return `${lead}${quote}${specifier}.js${quote}`;
    });
    const target = join('out/types', relative(SOURCES, source).replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
  }
}
