/** The colours of VS Code's default themes that the webview uses, as the editor would set them on the page. */
const NAMES = [
  'editor-background',
  'editor-foreground',
  'button-background',
  'button-foreground',
  'input-background',
  'input-foreground',
  'input-placeholderForeground',
  'textLink-foreground',
  'focusBorder',
  'contrastBorder',
  'contrastActiveBorder',
];

const theme = (className, colours) => ({
  className,
  variables: {
    '--vscode-font-family': 'system-ui, "Liberation Sans", sans-serif',
    '--vscode-editor-font-family': '"Liberation Mono", monospace',
    '--vscode-font-size': '13px',
    ...Object.fromEntries(colours.split(' ').map((colour, index) => [`--vscode-${NAMES[index]}`, `#${colour}`])),
  },
});

export const THEMES = {
  light: theme('vscode-light', 'fff 3b3b3b 005fb8 fff fff 3b3b3b 767676 005fb8 005fb8'),
  dark: theme('vscode-dark', '1f1f1f ccc 0078d4 fff 313131 ccc 989898 4daafc 0078d4'),
  contrast: theme('vscode-high-contrast', '000 fff 000 fff 000 fff b3b3b3 21a6ff f38518 6fc3df f38518'),
  lightContrast: theme(
    'vscode-high-contrast vscode-high-contrast-light',
    'fff 292929 0f4a85 fff fff 292929 696969 0f4a85 006bbd 0f4a85 006bbd',
  ),
};
