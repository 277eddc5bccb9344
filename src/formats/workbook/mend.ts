// SheetJS takes some cells of XML workbooks for blanks or zeros. They are rewritten here, before it parses them.

/** Begins the text of a cell that has no value. Its error follows, or nothing if it is a formula that was never computed. */
export const NO_VALUE = "smorph-no-value:";

const ATTRIBUTES = `(?:\\s+[^\\s<>=]+\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*`;
const TAG = new RegExp(`<[\\w:-]+${ATTRIBUTES}`, "g");

/** Python puts a value that holds a quotation mark between apostrophes, and SheetJS would skip its whole cell. */
function withDoubleQuotes(xml: string): string {
  const requoted = (text: string, value?: string): string =>
    value === undefined ? text : `"${value.replaceAll('"', "&quot;")}"`;
  if (!xml.includes("='", xml.indexOf("?>"))) return xml;
  return xml.replace(TAG, (tag) => (tag.includes("'") ? tag.replace(/"[^"]*"|'([^']*)'/g, requoted) : tag));
}

/** Matches an element, and gives its name, its attributes and any content. None of these elements holds one of its kind. */
function elements(name: string, { having = "", unlike = "(?!)" } = {}): RegExp {
  const content = `[^<]*(?:<(?!/?\\1[\\s/>])[^<]*)*`;
  return new RegExp(`<(${name})(?!${unlike})(${ATTRIBUTES})\\s*(?:/>|>${having}(${content})</\\1>)`, "g");
}

const XLSX_FORMULA = /<(\w+:)?f[\s/>]/;
const XLSX_CELL = elements("(?:\\w+:)?c", { having: "(?=\\s*<(?:\\w+:)?f[\\s/>])" });

/** An empty `<v>` is a result only in a cell of text. */
function mendXlsxCell(cell: string, name: string, attributes: string, content?: string): string {
  if (content === undefined || /<(\w+:)?(v(\s[^>]*)?(?<!\/)>[^<]|is[\s>])/.test(content)) return cell;
  if (/\st=["']str["']/.test(attributes) && /<(\w+:)?v[\s/>]/.test(content)) return cell;
  return `<${name}${attributes.replace(/\st=["']\w*["']/, "")} t="str"><v>${NO_VALUE}</v></${name}>`;
}

const XML_2003_CELL = elements("(?:\\w+:)?Cell");

function mendXml2003Cell(cell: string, name: string, attributes: string, content = ""): string {
  if (!attributes.includes("Formula=") || /<(\w+:)?Data[^>]*("String"|[^/]>[^<])/.test(content)) return cell;
  return `<${name}${attributes}><Data ss:Type="String">${NO_VALUE}</Data></${name}>`;
}

/** For speed, it passes over the usual cell, which has a text and no formula or error. */
const ODS_CELL = elements("table:table-cell", {
  unlike: `(?: (?!table:formula)[\\w:-]+="(?!error")[^"]*")*>\\s*<text:p>[^<]`,
});
const ODS_COMMENT = elements("office:annotation");
const ODS_VALUE = /\s(office|calcext):[\w-]*value(-type)?="[^"]*"/g;
/** The text of an error in any language, such as #DIV/0!, #WERT! or Err:502. */
const ODS_ERROR = /<text:p[^<>]*>(#[^\d\s#<][^<"]*|[^\d<":]+:[57]\d\d)</;

function mendOdsCell(isLibreOffice: boolean, cell: string, name: string, attributes: string, inside = ""): string {
  const content = inside.includes("<office:annotation") ? inside.replace(ODS_COMMENT, "") : inside;
  const withText = (kept: string): string => `<${name}${kept}><text:p></text:p></${name}>`;
  const asText = (text: string): string =>
    withText(`${attributes.replace(ODS_VALUE, "")} office:value-type="string" office:string-value="${text}"`);
  const isFormula = attributes.includes(":formula=");
  if (attributes.includes('value-type="error"')) return asText(NO_VALUE + (ODS_ERROR.exec(content)?.[1] ?? "#ERROR"));
  const error = isFormula && attributes.includes('office:value="0"') && ODS_ERROR.exec(content);
  if (error) return asText(NO_VALUE + error[1]);
  if (/<text:p[^<>]*(?<!\/)>(?!<\/text:p>)/.test(content)) return cell;
  if (/office:(value="[^"]|\w+-value=")/.test(attributes)) return withText(attributes);
  // This is how LibreOffice stores the result "".
  if (isFormula) return asText(isLibreOffice && content.includes("<text:p/>") ? "" : NO_VALUE);
  // Left open, an empty cell would be stored once for each repeat. One that begins a merge must stay open.
  return attributes.includes("-spanned=") ? cell : `<${name}${attributes.replace(ODS_VALUE, "")}/>`;
}

function mendOds(xml: string): string {
  const isLibreOffice = xml.includes("calcext:value-type");
  return (
    xml
      .replace(ODS_CELL, (cell, name, attributes, content) =>
        mendOdsCell(isLibreOffice, cell, name, attributes, content),
      )
      // A row that closes itself would not be counted.
      .replace(/<table:table-row(\s[^<>]*)?\/>/g, "<table:table-row$1></table:table-row>")
  );
}

/** A part of a zipped workbook, or a whole workbook in XML, as SheetJS will read it rightly. */
export function mended(xml: string): string {
  if (xml.includes("<office:spreadsheet")) return mendOds(withDoubleQuotes(xml));
  if (/<(\w+:)?Workbook\s/.test(xml.slice(0, 1024)))
    return withDoubleQuotes(xml).replace(XML_2003_CELL, mendXml2003Cell);
  return xml.includes("sheetData>") && XLSX_FORMULA.test(xml) ? xml.replace(XLSX_CELL, mendXlsxCell) : xml;
}
