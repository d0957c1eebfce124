/** The formats that pnguard knows by sight and does not read. */

export interface UnreadFormat {
  /** Completes "This is …". */
  readonly what: string;
  /** How to get a file that pnguard reads. */
  readonly advice: string;
}

export const GENERAL_ADVICE = 'Export the net as PNML from the tool that made it.';
const FROM_GREATSPN = 'export the net as PNML, under File > Export.';

const ROMEO: UnreadFormat = { what: 'a Roméo net', advice: 'Convert it to a PNML or TINA file.' };

export const BINARY: UnreadFormat = { what: 'a binary file', advice: GENERAL_ADVICE };

export const UNKNOWN_TEXT: UnreadFormat = {
  what: 'a text in an unknown format',
  advice: `${GENERAL_ADVICE} If it is meant as a .pn, TINA or LoLA file, give it the extension .pn, .net or .lola.`,
};

/** By how the file begins. No text in a format that pnguard reads begins so. */
export const UNREAD_OPENINGS: readonly (UnreadFormat & { readonly opening: RegExp })[] = [
  {
    opening: /^\s*\|(0\||256\s)/,
    what: "a net in GreatSPN's .net and .def format",
    advice: `Import it into the GreatSPN Editor, and ${FROM_GREATSPN}`,
  },
  { opening: /^%PDF-/, what: 'a PDF document', advice: GENERAL_ADVICE },
  { opening: /^(PK\p{Cc}{2}|\p{Cc}‹\p{Cc})/u, what: 'a compressed file', advice: `Unpack it. ${GENERAL_ADVICE}` },
];

/** By the name of the root element, in lower case. Where many formats share the name, `mark` must be in the file too. */
export const UNREAD_ROOTS: ReadonlyMap<string, UnreadFormat & { readonly mark?: RegExp }> = new Map(
  Object.entries({
    project: {
      mark: /GreatSPN|<gspn/,
      what: 'a GreatSPN project (.PNPRO)',
      advice: `Open it in the GreatSPN Editor, and ${FROM_GREATSPN}`,
    },
    workspaceelements: {
      what: 'a CPN Tools model',
      advice: 'CPN Tools 4 can export a net without colours as PNML. A coloured net must be unfolded first.',
    },
    snoopy: { what: 'a Snoopy net', advice: 'In Snoopy, export the net as PNML, under File > Export.' },
    tpn: ROMEO,
    romeo: ROMEO,
    definitions: {
      mark: /BPMN/i,
      what: 'a BPMN model',
      advice: 'Convert it to a Petri net with ProM or pm4py, and export that as PNML.',
    },
    html: { what: 'a web page', advice: 'If the page shows a net, download the raw file instead.' },
  }),
);

/** Texts that have no telling beginning. */
export const UNREAD_EXTENSIONS: ReadonlyMap<string, UnreadFormat> = new Map(
  Object.entries({
    andl: { what: "a net in Snoopy's ANDL format", advice: 'Import it into Snoopy, and export the net as PNML.' },
    rnw: { what: 'a Renew drawing', advice: 'In Renew, export the net as PNML, under File > Export.' },
    apt: { what: 'an APT net', advice: "Convert it to PNML with APT's pn_convert." },
    tpn: { what: 'a .tpn file of TINA or Woflan', advice: "Convert it to PNML with TINA's ndrio, or with ProM." },
    cif: { what: 'a CIF model', advice: 'Write its automata as the modules of a .pn file.' },
  }),
);
