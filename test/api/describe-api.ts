import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const TYPES = resolve('dist/types');

/** The exports of each entry point in the built types, and every declaration that they lead to. */
export function describeApi() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.entries(exports).map(([path, { types }]) => [
    `mudlark${path.slice(1)}`,
    resolve(types),
  ]);
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const declarations = new Map<ts.Node, { name: string; text: string }>();

  function reach(alias: ts.Symbol | undefined) {
    const symbol =
      alias && alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    for (const node of symbol?.declarations ?? []) {
      const file = node.getSourceFile();
      const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
      if (statement.parent !== file || !file.fileName.startsWith(TYPES) || declarations.has(node)) {
        continue;
      }
      const text = printer.printNode(ts.EmitHint.Unspecified, statement, file);
      declarations.set(node, { name: symbol!.name, text: text.replace(/^\s*private .*\n/gm, '') });
      visit(statement);
    }
  }

  function visit(node: ts.Node) {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
    node.forEachChild(visit);
  }

  const exported = entries.map(([entry, file]) => {
    const symbols = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)!)!,
    );
    symbols.forEach(reach);
    return `// ${entry} exports:\n${symbols
      .map(({ name }) => `//   ${name}\n`)
      .sort()
      .join('')}`;
  });
  const sorted = [...declarations.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return `${[...exported, ...sorted.map(({ text }) => `${text}\n`)].join('\n')}`;
}
