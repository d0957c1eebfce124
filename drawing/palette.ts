/** The colours of exports, which stay apart in greyscale. The webview's style sheet has one set for each theme. */
export const PAPER = {
  background: '#ffffff',
  ink: '#1f2328',
  muted: '#656d76',
  edge: '#57606a',
  admissible: '#33618f',
  admissibleFill: '#edf3fa',
  danger: '#c62828',
  dangerFill: '#fdecea',
  otherFill: '#f6f7f8',
  critical: '#a85a00',
  criticalFill: '#ffe2ad',
  sound: '#1a7f37',
  soundFill: '#d5f2dc',
  control: '#006d84',
  controlFill: '#dff3f7',
  accent: '#7a3ec8',
  accentFill: '#efe4fc',
};

export type Palette = Readonly<typeof PAPER>;
