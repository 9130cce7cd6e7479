using System.Text;
using Anbima.IndexDsl.Data.Writing;

namespace Anbima.IndexDsl.Reports.Results;

/// <summary>Writes a run's tables as a folder of CSV or Parquet files, or as one workbook: all of them, or none.</summary>
internal static class ResultFiles
{
    private static readonly (string Name, Action<RunResult, RowWriter> Write)[] Tables =
    [
        ("levels", ResultTables.WriteLevels),
        ("portfolios", ResultTables.WritePortfolios),
        ("composition", ResultTables.WriteComposition),
        ("alerts", ResultTables.WriteAlerts),
    ];

    /// <summary>A path that ends in .xlsx is a workbook, one in .parquet takes the levels alone, and any other is a folder.</summary>
    public static void Write(RunResult result, string path, OutputLocale locale, bool asParquet)
    {
        using var files = new StagedFiles();
        if (path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            using var stream = files.Create(path);
            using var workbook = new Workbook(stream);
            foreach (var (name, write) in Tables)
            {
                using var sheet = workbook.AddSheet(name);
                write(result, sheet);
            }
        }
        else if (path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
        {
            using var levels = ParquetRowWriter.To(files.Create(path));
            ResultTables.WriteLevels(result, levels);
        }
        else if (asParquet)
        {
            foreach (var (name, write) in Tables)
            {
                using var table = ParquetRowWriter.To(files.Create(Path.Combine(path, name + ".parquet")));
                write(result, table);
            }
        }
        else
        {
            var streams = Array.ConvertAll(Tables, table => files.Create(Path.Combine(path, table.Name + ".csv")));
            var rest = Task.Run(() =>
            {
                for (var i = 1; i < Tables.Length; i++)
                    WriteCsv(i);
            });
            try
            {
                WriteCsv(0);
            }
            finally
            {
                rest.GetAwaiter().GetResult();
            }

            void WriteCsv(int i)
            {
                using var text = new StreamWriter(streams[i], new UTF8Encoding(false), 1 << 13);
                using var csv = new CsvRowWriter(text, locale);
                Tables[i].Write(result, csv);
            }
        }

        files.Commit();
    }
}
