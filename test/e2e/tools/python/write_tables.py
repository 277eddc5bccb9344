"""Writes the tables of a JSON file with each library, as FOLDER/TABLE.LIBRARY.EXTENSION: write_tables.py JSON FOLDER"""

import json
import sys
from pathlib import Path

import numpy
import odfdo
import openpyxl
import pandas
import pyexcel_ods3
import scipy.io
import scipy.sparse
import xlsxwriter
import xlwt
from odf import opendocument, table, text


def cells_of(rows):
    return [(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None]


def is_formula(value):
    return isinstance(value, str) and value.startswith("=")


def covered(merges):
    """The cells that a merge hides. Each merge is (top, bottom, column)."""
    return {(r, c) for top, bottom, c in merges for r in range(top + 1, bottom + 1)}


def with_openpyxl(path, rows, merges):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for top, bottom, c in merges:
        book.active.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=c + 1, end_column=c + 1)
    book.create_sheet("Empty")
    book.save(path)


def with_xlsxwriter(path, rows, merges):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for top, bottom, c in merges:
            sheet.merge_range(top, c, bottom, c, "")
        # This also leaves values in the hidden cells.
        for r, c, value in cells_of(rows):
            sheet.write(r, c, value)


def with_xlwt(path, rows, merges):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Table", cell_overwrite_ok=True)
    for r, c, value in cells_of(rows):
        sheet.write(r, c, xlwt.Formula(value[1:]) if is_formula(value) else value)
    for top, bottom, c in merges:
        sheet.write_merge(top, bottom, c, c, rows[top][c])
    book.save(path)


def with_odfpy(path, rows, merges):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Table")
    spans, hidden = {(top, c): bottom - top + 1 for top, bottom, c in merges}, covered(merges)
    for r, values in enumerate(rows):
        row = table.TableRow()
        for c, value in enumerate(values):
            cell = table.CoveredTableCell() if (r, c) in hidden else table.TableCell()
            if is_formula(value):
                cell.setAttribute("formula", "of:" + value)
            elif isinstance(value, str):
                cell.setAttribute("valuetype", "string")
                cell.addElement(text.P(text=value))
            elif value is not None:
                cell.setAttribute("valuetype", "float")
                cell.setAttribute("value", value)
            if (r, c) in spans:
                cell.setAttribute("numberrowsspanned", spans[r, c])
            row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(path)


def with_odfdo(path, rows, merges):
    book, sheet = odfdo.Document("spreadsheet"), odfdo.Table("Table")
    for r, c, value in cells_of(rows):
        sheet.set_cell((c, r), odfdo.Cell(formula="of:" + value) if is_formula(value) else odfdo.Cell(value))
    for top, bottom, c in merges:
        sheet.set_span((c, top, c, bottom))
    book.body.clear()
    book.body.append(sheet)
    book.save(path)


def with_pyexcel(path, rows, _):
    pyexcel_ods3.save_data(path, {"Table": [["" if value is None else value for value in row] for row in rows]})


def with_pandas(path, engine, rows, index):
    frame = pandas.DataFrame(rows[1:], columns=rows[0])
    frame.set_index(rows[0][:index]).to_excel(path, engine=engine)


CELL_BY_CELL = {
    "openpyxl.xlsx": with_openpyxl,
    "xlsxwriter.xlsx": with_xlsxwriter,
    "xlwt.xls": with_xlwt,
    "odfpy.ods": with_odfpy,
    "odfdo.ods": with_odfdo,
}
ENGINES = {"openpyxl": "xlsx", "xlsxwriter": "xlsx", "odf": "ods"}

for name, spec in json.loads(Path(sys.argv[1]).read_text("utf8")).items():
    stem, rows = str(Path(sys.argv[2], name)), spec["rows"]
    if "levels" in spec:
        levels = pandas.MultiIndex.from_tuples(map(tuple, spec["levels"]), names=["region", "sector"])
        for engine, extension in ENGINES.items():
            pandas.DataFrame(rows, levels, levels).to_excel(f"{stem}.pandas-{engine}.{extension}", engine=engine)
    elif spec.get("unsigned"):
        matrix = numpy.array(rows, dtype="uint32")
        scipy.io.mmwrite(f"{stem}.array.mtx", matrix)
        scipy.io.mmwrite(f"{stem}.sparse.mtx", scipy.sparse.coo_array(matrix))
    else:
        for suffix, write in CELL_BY_CELL.items():
            write(f"{stem}.{suffix}", rows, spec.get("merges", []))
        if "index" in spec:
            with_pyexcel(f"{stem}.pyexcel.ods", rows, [])
            for engine, extension in ENGINES.items():
                with_pandas(f"{stem}.pandas-{engine}.{extension}", engine, rows, spec["index"])
