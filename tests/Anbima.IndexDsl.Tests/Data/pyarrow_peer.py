"""Parquet as pyarrow writes and reads it, for PyArrowTests."""

import csv
import datetime as dt
import itertools
import json
import random
import sys
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

CODECS = ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]
ROWS = 1500
CHANCE = random.Random(1)


def some(draw):
    """A column with single gaps, and a long one."""
    return [None if CHANCE.random() < 0.2 or 600 < row < 900 else draw() for row in range(ROWS)]


DAYS = [dt.date(1960, 1, 1) + dt.timedelta(days=31 * row) for row in range(ROWS)]
MIDNIGHTS = [dt.datetime(day.year, day.month, day.day) for day in DAYS]
QUOTES = {
    "date": DAYS,
    "id": CHANCE.choices(["B", "AÇÃO", "001", "=1+1"], k=ROWS),
    "rate": some(lambda: CHANCE.randint(-2000, 9000) / 100),
    "price": some(lambda: float(CHANCE.randint(0, 10 ** CHANCE.randint(1, 13)))),
    "firm": some(lambda: CHANCE.random() < 0.5),
    "grade": some(lambda: CHANCE.choice(["AA+", "AA-", "AA"])),
}


def forms(folder):
    """One table in many forms: those in same/ hold QUOTES, and those in refused/ cannot be read as it."""

    def write(name, columns=None, **options):
        path = Path(folder, name + ".parquet")
        path.parent.mkdir(exist_ok=True)
        table = pa.table({key: cells for key, cells in (QUOTES | (columns or {})).items() if cells is not None})
        pq.write_table(table, path, **options)
        return path

    def cast(column, kind):
        return {column: pa.array(QUOTES[column]).cast(kind)}

    def encoded(**encodings):
        return {"use_dictionary": False, "column_encoding": encodings}

    def changed(column, row, cell):
        return {column: QUOTES[column][:row - 1] + [cell] + QUOTES[column][row:]}

    with open(Path(folder, "quotes.csv"), "w", encoding="utf-8", newline="") as text:
        csv.writer(text).writerows([QUOTES.keys(), *zip(*QUOTES.values())])

    small = {"data_page_size": 100, "write_batch_size": 37}
    write("same/usual")
    for codec in CODECS:
        for pages, columns in [("1.0", {}), ("2.0", cast("firm", pa.int8()))]:
            write(f"same/{codec}-{pages}", columns, compression=codec, data_page_version=pages, **small)
            write(f"same/{codec}-{pages}-plain", columns, compression=codec, data_page_version=pages, use_dictionary=False, **small)
    write("same/full-dictionary", dictionary_pagesize_limit=200, **small)
    write("same/first-format", version="1.0")
    write("same/groups", row_group_size=99)
    write("same/pages", data_page_size=1, write_batch_size=1, write_page_index=True, write_page_checksum=True)
    write("same/deltas", cast("price", pa.int64()), **encoded(id="DELTA_LENGTH_BYTE_ARRAY", price="DELTA_BINARY_PACKED"), **small)
    write("same/split", **encoded(rate="BYTE_STREAM_SPLIT", price="BYTE_STREAM_SPLIT"), **small)
    for unit in ["s", "ms", "us", "ns"]:
        write(f"same/timestamp-{unit}", {"date": pa.array(MIDNIGHTS, pa.timestamp(unit))})
        write(f"same/timestamp-{unit}-utc", {"date": pa.array(MIDNIGHTS, pa.timestamp(unit, "UTC"))})
    write("same/int96", {"date": MIDNIGHTS}, use_deprecated_int96_timestamps=True)
    write("same/date64", cast("date", pa.date64()))
    write("same/date-as-text", cast("date", pa.string()))
    write("same/date-as-number", {"date": [int(f"{day:%Y%m%d}") for day in DAYS]})
    write("same/float32", cast("rate", pa.float32()))
    write("same/unsigned", cast("price", pa.uint64()))
    write("same/numbers-as-text", {"rate": ["" if rate is None else f"{rate}".replace(".", ",") for rate in QUOTES["rate"]]})
    for digits in [4, 12, 28, 38]:
        rates = pa.array([None if rate is None else Decimal(str(rate)) for rate in QUOTES["rate"]], pa.decimal128(digits, 2))
        write(f"same/decimal-{digits}", {"rate": rates})
        write(f"same/decimal-{digits}-as-integer", {"rate": rates}, store_decimal_as_integer=True)
    write("same/decimal-38-18", {"price": cast("price", pa.int64())["price"].cast(pa.decimal128(38, 18))})
    write("same/categories", {"id": pa.array(QUOTES["id"]).dictionary_encode()})
    write("same/large-text", cast("id", pa.large_string()))
    write("same/other-columns", {
        "list": some(lambda: [1, 2]), "structure": some(lambda: {"a": 1}), "bytes": some(lambda: b"\xff"), "nothing": pa.nulls(ROWS),
        "time": some(lambda: dt.time(1)), "span": some(lambda: dt.timedelta(1))})
    required = pa.table(QUOTES)
    required = required.cast(pa.schema([field.with_nullable(field.name not in ("date", "id")) for field in required.schema]))
    pq.write_table(required, Path(folder, "same/required.parquet"))

    write("refused/no-id", {"id": None})
    write("refused/null-id", changed("id", 2, None))
    write("refused/time-of-day", {"date": [midnight + dt.timedelta(hours=3) for midnight in MIDNIGHTS]})
    write("refused/nan", changed("price", 2, float("nan")))
    write("refused/infinity", changed("price", 3, float("inf")))
    write("refused/list", {"price": [[1.0]] * ROWS})
    write("refused/runs", data_page_version="2.0")
    write("refused/date-deltas", **encoded(date="DELTA_BINARY_PACKED"))
    write("refused/prefixes", **encoded(id="DELTA_BYTE_ARRAY"))
    write("refused/equal-rows", {key: pa.repeat(cells[0], 3_000_000) for key, cells in QUOTES.items()})
    write("refused/packed", {"id": ["B" * 50_000] * ROWS}, compression="zstd", use_dictionary=False, write_statistics=False)
    path = write("refused/checksum", compression="none", use_dictionary=False, write_page_checksum=True, write_statistics=False)
    path.write_bytes(path.read_bytes().replace(b"001", b"002"))
    write("other/empty-column", {"price": pa.nulls(ROWS)})
    write("other/no-column", {"price": None})
    pq.write_table(pa.table(QUOTES).slice(0, 0), Path(folder, "other/no-rows.parquet"))


def convert(source, target):
    """Each CSV file of a folder, with the types that pyarrow sees in it, and each codec in turn."""
    Path(target).mkdir()
    for path, codec in zip(sorted(Path(source).glob("*.csv")), itertools.cycle(CODECS)):
        table = pyarrow.csv.read_csv(path, convert_options=pyarrow.csv.ConvertOptions(column_types={"issuer": pa.string()}))
        pq.write_table(table, Path(target, path.stem + ".parquet"), compression=codec, row_group_size=5000, data_page_size=4096)


def show(*paths):
    """A line of JSON for each file: its columns' types, and its rows."""
    for path in paths:
        table = pq.read_table(path)
        print(json.dumps({"types": {field.name: str(field.type) for field in table.schema}, "rows": table.to_pylist()}, default=str))


{"forms": forms, "convert": convert, "show": show}[sys.argv[1]](*sys.argv[2:])
