using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Unread;

/// <summary>Finds the files and sheets of the data folders that look like a table's, and that were not read.</summary>
/// <param name="data">The tables as they were read.</param>
/// <param name="declared">Every table of the rule files. A file with the name of one is no other's.</param>
internal sealed class UnreadFiles(Dataset data, IEnumerable<TableSchema> declared)
{
    private const int FolderDepth = 3;

    /// <summary>The tables that a run writes, which may be written into a data folder.</summary>
    private static readonly string[] Results = ["levels", "portfolios", "composition", "alerts"];

    private readonly HashSet<string> taken = [.. declared.Select(table => Spelling.Fold(table.Name)), .. Results];
    private readonly Dictionary<string, FileStart?> starts = [];

    /// <summary>The end of a message about missing tables, naming a file with nearly the name of one; else empty.</summary>
    /// <param name="data">The data that lacks them.</param>
    /// <param name="missing">Their names; alternatives are joined by "or".</param>
    public static string HintFor(Dataset data, IEnumerable<string> missing) =>
        (from table in missing.SelectMany(need => need.Split(" or "))
         from file in data.Folders.SelectMany(folder => folder.Files)
         let name = Path.GetFileName(file)
         where !FileName.IsSetAside(name) && FileName.LikenessOf(name, table) == Likeness.Copy
         select $"; {TableDiagnostics.Quote(name)} is not read, as it is not named {table}.csv or {table}.xlsx").FirstOrDefault("");

    public IEnumerable<Diagnostic> Of(TableSchema schema)
    {
        var table = data[schema];
        var judge = new LookalikeCheck(data, table, StartOf);
        List<Diagnostic?> found = [];
        foreach (var (name, sheet) in data.SkippedSheets(schema))
        {
            if (!taken.Contains(Spelling.Fold(name.TrimEnd("0123456789".ToCharArray()))))
                found.Add(judge.OfSheet(sheet, FileName.LikenessOf(name, schema.Name)));
        }

        foreach (var folder in data.Folders)
        {
            var hasTable = table.Files.Any(folder.Files.Contains);
            foreach (var file in folder.Files)
            {
                var name = Path.GetFileName(file);
                if (FileName.IsSetAside(name) || (DataFolder.TableOf(file) is { } own && taken.Contains(own)))
                    continue;
                var likeness = FileName.LikenessOf(name, schema.Name);

                // Without ids to show whose rows they are, a header counts only beside the table's own file.
                if (likeness >= Likeness.Starts || hasTable || schema.Instruments is not null)
                    found.Add(judge.OfFile(file, likeness));
            }

            foreach (var inner in SubfoldersOf(folder, schema.Name))
                found.Add(Gravest(FilesBelow(inner).Select(judge.OfFileInSubfolder)));
        }

        return found.OfType<Diagnostic>();
    }

    private static Diagnostic? Gravest(IEnumerable<Diagnostic?> warnings)
    {
        Diagnostic? first = null;
        foreach (var warning in warnings)
        {
            if (warning is { IsGrave: true })
                return warning;
            first ??= warning;
        }

        return first;
    }

    private static List<string> Listed(Func<IEnumerable<string>> list)
    {
        try
        {
            return [.. list().Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static List<string> SubfoldersOf(DataFolder folder, string table) => Listed(() => Directory.EnumerateDirectories(folder.Root)
        .Where(inner => Path.GetFileName(inner) is var name
            && !FileName.IsSetAside(name) && FileName.LikenessOf(name, table) == Likeness.Copy));

    /// <summary>The files in and below a folder, but for those of a folder that is itself a data folder.</summary>
    private IEnumerable<string> FilesBelow(string folder)
    {
        var read = data.Folders.SelectMany(other => other.Files).Select(Path.GetFullPath).ToHashSet();
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = FolderDepth };
        return Listed(() => Directory.EnumerateFiles(folder, "*", options))
            .Where(file => !FileName.IsSetAside(Path.GetFileName(file)) && !read.Contains(Path.GetFullPath(file)));
    }

    private FileStart? StartOf(string file) => starts.TryGetValue(file, out var known) ? known : starts[file] = FileStart.Of(file);
}
