import { build, type Plugin } from "esbuild";

/** A module with all that it imports. */
export async function minifiedModule(contents: string, plugins: Plugin[] = []): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    plugins,
    write: false,
  });
  return outputFiles[0]!.text;
}

/** An expression whose value is a module's default export, with all that it needs. */
export async function expressionFor(contents: string, plugins: Plugin[] = []): Promise<string> {
  const [, statements, local] = /^(.*)export\{(\S+) as default\};\s*$/s.exec(
    await minifiedModule(contents, plugins),
  )!;
  return `(()=>{${statements}return ${local}})()`;
}
