import { randomBytes } from 'node:crypto';

export interface PageSources {
  /** The document that the page shows. */
  readonly uri: string;
  /** The address of the folder that holds the webview's bundles, and the source that the policy must allow for it. */
  readonly assets: string;
  readonly cspSource: string;
}

/** An empty page. A worker cannot be started from the assets' origin, so the script fetches it into a blob. */
export function pageHtml({ uri, assets, cspSource }: PageSources): string {
  const nonce = randomBytes(18).toString('base64');
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${cspSource}`,
    `connect-src ${cspSource}`,
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${escape(policy)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Graph and net</title>
    <link rel="stylesheet" href="${escape(assets)}/main.css">
  </head>
  <body data-uri="${escape(uri)}" data-layout-worker="${escape(assets)}/layout-worker.js">
    <script nonce="${nonce}" src="${escape(assets)}/main.js"></script>
  </body>
</html>`;
}

function escape(attribute: string): string {
  return attribute.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
}
