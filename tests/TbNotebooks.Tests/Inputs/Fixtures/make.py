"""Writes invented tables with other software. Each part needs its own package: make.py xls|parquet."""
import datetime
import sys

if sys.argv[1] == "xls":
    import xlwt

    def style(code):
        return xlwt.easyxf(num_format_str=code)

    book = xlwt.Workbook()
    book.add_sheet("Cover").write(0, 0, "Notes on the data")
    sheet = book.add_sheet("Casos")
    sheet.write(0, 1, "A title")
    for column, name in enumerate(["Area", "Name", "Ratio", "Text", "Day", "People"]):
        sheet.write(2, 1 + column, name)
    sheet.write_merge(3, 4, 1, 1, 1001, style("00000"))
    for row, (name, ratio, text, month) in enumerate([("São José", 1.234, "1,5", 2), ("Омск", 2, "1.234", 3)], 3):
        sheet.write(row, 2, name)
        sheet.write(row, 3, ratio)
        sheet.write(row, 4, text)
        sheet.write(row, 5, datetime.date(2020, month, 1), style("DD/MM/YYYY"))
        sheet.write(row, 6, 45000, style("#,##0\\ _D_H"))
    hidden = book.add_sheet("Old")
    hidden.visibility = 1
    for row, cells in enumerate([("area", "deaths"), ("a", 1)]):
        for column, cell in enumerate(cells):
            hidden.write(row, column, cell)
    book.save("cases.xls")
else:
    import pyarrow as pa
    import pyarrow.parquet as pq

    flags = [None if row % 7 == 0 else row > 30 or row % 3 == 0 for row in range(60)]
    for version, codec in [("1.0", "snappy"), ("2.0", "zstd")]:
        pq.write_table(
            pa.table({"urban": flags}), f"flags-{version[0]}.parquet", data_page_version=version, compression=codec,
            use_dictionary=False, column_encoding="RLE", data_page_size=1, write_batch_size=25, store_schema=False)
    new_year = [datetime.datetime(2015, 12, 31, 21, tzinfo=datetime.timezone.utc)]
    zones = {"named": "Africa/Kampala", "offset": "+03:00", "utc": "UTC"}
    pq.write_table(pa.table({name: pa.array(new_year, pa.timestamp("ms", zone)) for name, zone in zones.items()}), "times.parquet")
