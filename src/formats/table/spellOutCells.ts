const BUILT_IN_PERCENT_FORMATS = ['9', '10'];
/** A cell's attributes, its formula if any, and its value. */
const CELL = /<c\s([^<>]*)>(?:<f\b[^<>]*>(?:[^<]*<\/f>)?)?<v>([^<]*)<\/v>/g;

/**
 * A sheet's XML with two kinds of cell turned into the text that they show, which the library would
 * lose: an error such as #DIV/0! would be blank, and 48% under a header in % would be 0.48%.
 */
export function spellOutCells(sheetXml: string, percentStyles: ReadonlySet<string | undefined>): string {
  return sheetXml.replace(CELL, (cell, attributes: string, value: string) => {
    const type = attributeOf('t', attributes) ?? 'n';
    const isPercent = type === 'n' && value !== '' && percentStyles.has(attributeOf('s', attributes));
    if (type !== 'e' && !isPercent) return cell;
    // With no decimal mark, it reads the same whichever the table has.
    const text = isPercent ? `${Math.round(Number(value) * 1e14)}e-12%` : value;
    return `<c ${attributes.replace(/\bt="\w*"/, '')} t="str"><v>${text}</v>`;
  });
}

/** The numbers of the cell styles that show a percentage. */
export function percentStylesOf(stylesXml: string): Set<string> {
  const tagsIn = (xml: string, name: string): string[] =>
    xml.match(new RegExp(`<${name}\\s[^<>]*`, 'g')) ?? [];
  // A quoted or escaped sign is only a label.
  const custom = tagsIn(stylesXml, 'numFmt').filter((tag) => /(?<!\\|&quot; ?)%/.test(tag));
  const formats = new Set([
    ...BUILT_IN_PERCENT_FORMATS,
    ...custom.map((tag) => attributeOf('numFmtId', tag)),
  ]);
  const styles = tagsIn(stylesXml.split(/<\/?cellXfs/)[1] ?? '', 'xf');
  return new Set(
    styles.flatMap((tag, i) => (formats.has(attributeOf('numFmtId', tag) ?? '') ? String(i) : [])),
  );
}

function attributeOf(name: string, tag: string): string | undefined {
  return new RegExp(`\\b${name}="(\\w*)"`).exec(tag)?.[1];
}
