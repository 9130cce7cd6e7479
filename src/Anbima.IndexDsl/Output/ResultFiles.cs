using System.Text;

namespace Anbima.IndexDsl.Output;

/// <summary>Writes a run's tables as a folder of CSV files or as one workbook: all of them, or none.</summary>
internal static class ResultFiles
{
    private static readonly (string Name, Action<RunResult, RowWriter> Write)[] Tables =
        [("levels", ResultTables.WriteLevels), ("portfolios", ResultTables.WritePortfolios), ("composition", ResultTables.WriteComposition)];

    public static void Write(RunResult result, string path, OutputLocale locale)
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
        else
        {
            foreach (var (name, write) in Tables)
            {
                using var text = new StreamWriter(files.Create(Path.Combine(path, name + ".csv")), new UTF8Encoding(false), 1 << 16);
                using var csv = new CsvRowWriter(text, locale);
                write(result, csv);
            }
        }

        files.Commit();
    }
}
