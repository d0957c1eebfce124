import { mkdir, readFile, writeFile } from 'node:fs/promises';
import typescript from 'typescript';

/** The library's types. These files need no others, so each is declared alone, which takes no time. */
export async function writeDeclarations(folder) {
  await mkdir(folder, { recursive: true });
  for (const name of ['index', 'answers', 'options']) {
    const source = await readFile(`server/api/${name}.ts`, 'utf8');
    const { outputText, diagnostics } = typescript.transpileDeclaration(source, { reportDiagnostics: true });
    if (diagnostics.length > 0) throw new Error(`server/api/${name}.ts: ${diagnostics[0].messageText}`);
    await writeFile(`${folder}/${name}.d.cts`, outputText.replaceAll(".js';", ".cjs';"));
  }
}
