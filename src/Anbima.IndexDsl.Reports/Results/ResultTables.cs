using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;
using static Anbima.IndexDsl.Data.Writing.OutputColumn;

namespace Anbima.IndexDsl.Reports.Results;

/// <summary>The tables of a run's results. Rows are in order of date, and then of index.</summary>
internal static class ResultTables
{
    public static OutputColumn[] PortfolioColumns => [Date("date"), "index", "id", .. Numbers("market_quantity", "quantity", "weight")];

    public static OutputColumn[] LevelColumns(IEnumerable<string> statistics) =>
        [Date("date"), "index", Number("level"), .. Numbers(statistics)];

    public static void WriteLevels(RunResult result, RowWriter writer)
    {
        var names = ResultColumns.StandardStatistics.Union(result.Indices.SelectMany(index => index.Plan.Statistics)
            .Select(rule => rule.Name)).ToList();
        writer.Header(LevelColumns(names));
        var layouts = result.Indices
            .Select(index =>
                (Level: ResultColumns.Decimals(index.Plan.Level.Node), Statistics: names.ConvertAll(name => ColumnOf(index, name))))
            .ToArray();
        foreach (var (i, row) in ByDate(result, index => index.Days))
        {
            var (index, day) = (result.Indices[i], result.Indices[i].Days[row]);
            writer.Date(day);
            writer.Text(index.Name);
            writer.Number(index.Level(day), layouts[i].Level);
            foreach (var (values, decimals) in layouts[i].Statistics)
                writer.Number(values is null ? double.NaN : values[row], decimals);
            writer.EndRow();
        }
    }

    public static void WritePortfolios(RunResult result, RowWriter writer)
    {
        writer.Header(PortfolioColumns);
        foreach (var (i, row) in ByDate(result, index => index.Snapshots.ConvertAll(snapshot => snapshot.Day)))
        {
            var (name, (day, positions, weights)) = (result.Indices[i].Name, result.Indices[i].Snapshots[row]);
            for (var k = 0; k < positions.Count; k++)
            {
                var (id, quantity, holding) = positions[k];
                writer.Date(day);
                writer.Text(name);
                writer.Text(id);
                writer.Number(quantity, null);
                writer.Number(holding, null);
                writer.Number(weights[k], null);
                writer.EndRow();
            }
        }
    }

    public static void WriteComposition(RunResult result, RowWriter writer)
    {
        writer.Header([Date("date"), "index", "by", "group", Number("weight"), WholeNumber("count")]);
        foreach (var (i, row) in ByDate(result, index => index.Composition.ConvertAll(group => group.Day)))
        {
            var group = result.Indices[i].Composition[row];
            writer.Date(group.Day);
            writer.Text(result.Indices[i].Name);
            writer.Text(group.By);
            writer.Text(group.Group);
            writer.Number(group.Weight, null);
            writer.Number(group.Count, 0);
            writer.EndRow();
        }
    }

    /// <summary>The warnings that have no day, such as the readers', and then every alert in every index.</summary>
    public static void WriteAlerts(RunResult result, RowWriter writer)
    {
        writer.Header([Date("date"), "index", "id", "severity", "code", "alert", "values", Number("weight"), "file", WholeNumber("line")]);
        foreach (var warning in result.Notes.Where(note => note.Severity == Severity.Warning && !AlertSummaries.IsSummary(note)))
            Row(null, [null, null, warning.IsGrave ? "grave" : "warning", warning.Code, warning.Message, null],
                double.NaN, warning.File, warning.Line);
        foreach (var alert in result.Alerts.Raised)
        {
            Row(alert.Day, [alert.Index.Name, alert.Id, alert.SeverityName, alert.Code, alert.Name, alert.Values], alert.Weight,
                alert.Origin?.File, alert.Origin?.Line ?? 0);
        }

        void Row(Day? day, ReadOnlySpan<string?> texts, double weight, string? file, int line)
        {
            writer.DateOrEmpty(day);
            foreach (var text in texts)
                writer.Text(text);
            writer.Number(weight, null);
            writer.Text(file);
            writer.Number(line > 0 ? line : double.NaN, 0);
            writer.EndRow();
        }
    }

    private static (List<double>? Values, int? Decimals) ColumnOf(IndexResult index, string name) =>
        (index.Statistic(name), index.Plan.Statistics.FirstOrDefault(rule => rule.Name == name) is { } rule
            ? ResultColumns.Decimals(rule.Node) : null);

    /// <summary>Merges the indices' rows, each list of which is in order of date.</summary>
    private static IEnumerable<(int Index, int Row)> ByDate(RunResult result, Func<IndexResult, List<Day>> daysOf)
    {
        var (days, next) = (result.Indices.Select(daysOf).ToArray(), new int[result.Indices.Count]);
        for (var day = Day.MinValue; day != Day.MaxValue;)
        {
            var following = Day.MaxValue;
            for (var i = 0; i < days.Length; i++)
            {
                while (next[i] < days[i].Count && days[i][next[i]] == day)
                    yield return (i, next[i]++);
                following = next[i] < days[i].Count ? Day.Min(following, days[i][next[i]]) : following;
            }

            day = following;
        }
    }
}
