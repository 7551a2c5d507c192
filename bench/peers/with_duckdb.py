"""Sums the orders by month and region, and prints the wall and CPU seconds of that query alone."""

import inspect  # noqa: F401 - DuckDB would otherwise import it during the timed query.
import sys
import time

import duckdb

QUERY = f"select date_trunc('month', date), region, sum(amount) from '{sys.argv[-1]}.csv' group by all order by all"

connection = duckdb.connect()
connection.execute("select date '2000-01-01'").fetchall()  # The first query finishes starting up.
wall, cpu = time.perf_counter(), time.process_time()
if not connection.execute(QUERY).fetchall():
    sys.exit("no rows")
print(time.perf_counter() - wall, time.process_time() - cpu)
