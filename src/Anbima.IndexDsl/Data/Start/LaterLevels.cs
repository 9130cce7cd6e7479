using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Cells;
using Anbima.IndexDsl.Data.Sources;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Data.Start;

/// <summary>Finds each index's first level after a day. No number rests on those rows, so a bad one is passed over.</summary>
internal static class LaterLevels
{
    /// <summary>The levels by folded name. Of rows that disagree on a day, the lowest is taken, whatever their order.</summary>
    public static Dictionary<string, (Day Day, double Level)> First(TableSchema schema, TableSource source, ReadOptions options, Day after)
    {
        var found = new Dictionary<string, (Day Day, double Level)>(StringComparer.Ordinal);
        try
        {
            foreach (var sheet in source.Sheets(schema.Name, options))
            {
                using var row = sheet.Open();
                if (Header.Find(schema, sheet.Path, row) is not { IsComplete: true } header)
                    continue;
                Read(schema, sheet, header, row, options, after, found);
                if (sheet.Separator is not null)
                    break;
            }
        }
        catch (Exception failure) when (failure is IndexDslException or IOException or UnauthorizedAccessException)
        {
            // What was found so far will do.
        }

        return found.GroupBy(pair => Spelling.Fold(pair.Key), pair => pair.Value).ToDictionary(alike => alike.Key, alike => alike.Min());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Read(TableSchema schema, Sheet sheet, Header header, RowCursor row, ReadOptions options, Day after,
        Dictionary<string, (Day Day, double Level)> found)
    {
        var diagnostics = new TableDiagnostics();
        var notation = new Notation(sheet, header, options, diagnostics);
        var dates = new DateReader(schema.Columns[0], header.FieldOf(0), diagnostics, notation);
        var levels = new NumberReader(schema.Columns[2], header.FieldOf(2), diagnostics, notation);
        var (byName, names) = (found.GetAlternateLookup<ReadOnlySpan<char>>(), header.FieldOf(1));
        while (!diagnostics.IsFull && row.MoveNext())
        {
            if (row.BadQuote > 0 || (sheet.Separator is not null && row.Count != header.Width) || row[dates.Field].IsEmpty)
                continue;
            var day = dates.Read(row[dates.Field], row);
            if (!(day > after) || (byName.TryGetValue(row[names], out var first) && first.Day < day) || row[levels.Field].IsEmpty)
                continue;
            var level = levels.Read(row[levels.Field], row);
            if (level is > 0 and < double.PositiveInfinity && (first.Day != day || level < first.Level))
                byName[row[names]] = ((Day)day, level);
        }
    }
}
