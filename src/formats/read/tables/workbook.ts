/** One sheet of an Excel workbook (xlsx) as tab-separated text, so that it is read like any other table. */
import { InputError, listed, quoted } from "../../../model/errors.js";
import { LIMITS } from "../limits.js";
import type { Reading } from "../options.js";
import { findName } from "../weight-choice.js";

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

/** Each row of the sheet is on the line of its number. */
export async function sheetAsText(bytes: Uint8Array, reading: Reading): Promise<Uint8Array> {
  const { data } = chooseSheet(await readSheets(bytes, reading), reading);
  return new TextEncoder().encode(data.map((row) => `${row.map(asCell).join("\t")}\n`).join(""));
}

async function readSheets(bytes: Uint8Array, reading: Reading): Promise<Sheet[]> {
  const [{ unzipSync, zipSync }, { default: readWorkbook }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  const limit = Math.min(LIMITS.textBytes, Math.max(LIMITS.gzipAllowance, LIMITS.gzipRatio * bytes.length));
  let size = 0;
  try {
    // The workbook reader would unpack without a limit, and on threads of its own. So it gets the parts unpacked.
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!/^xl\/.*\.(xml|rels)$/.test(name)) return false;
        size += originalSize;
        if (size > limit)
          throw reading.error(`the workbook unpacks to over ${limit} bytes; save the sheet as CSV`);
        return true;
      },
    });
    if (!parts["xl/workbook.xml"]) {
      throw reading.error(
        "the file is a zip archive, but no Excel workbook in xlsx format: unpack it, or save the sheet as xlsx or CSV",
      );
    }
    return await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw reading.error("the Excel workbook or zip archive is damaged or cut short");
  }
}

function chooseSheet(sheets: readonly Sheet[], reading: Reading): Sheet {
  const { sheet: wanted } = reading.options;
  const names = sheets.map(({ sheet }) => sheet);
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (wanted === undefined) {
    if (filled.length === 0) throw reading.error("the workbook is empty");
    const others = filled.slice(1).map(({ sheet }) => sheet);
    if (others.length > 0)
      reading.warn(`the sheet ${quoted(filled[0].sheet)} is read; the workbook also has ${listed(others)}`);
    return filled[0];
  }
  const sheet = sheets[findName(names, wanted)] ?? sheets[Number(wanted) - 1];
  if (!sheet)
    throw reading.error(
      `there is no sheet ${quoted(wanted)}: the sheets are ${listed(names)}`,
      undefined,
      names,
    );
  if (!filled.includes(sheet)) throw reading.error(`the sheet ${quoted(sheet.sheet)} is empty`);
  return sheet;
}

function asCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "";
  // Excel shows 15 digits. Those beyond are the rounding noise of its formulas.
  if (typeof value === "number")
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  const text = String(value).replace(/[\t\r\n]+/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}
