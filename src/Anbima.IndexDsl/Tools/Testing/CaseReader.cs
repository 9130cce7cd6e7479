using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Turns the cases of a well-shaped file into runs. A mistake found here never passes for an expected error.</summary>
internal sealed class CaseReader(YamlMapping file, EvaluationPlan plan, DiagnosticBag diagnostics)
{
    public TestCase? Read(YamlEntry entry)
    {
        var body = (YamlMapping)entry.Value;
        var days = body.Section("expect").Select(day => (Day: DayOf(day.Key) ?? Day.MinValue, Expected: (YamlMapping)day.Value)).ToList();
        CheckExpectsSomething(entry, body);
        if (IndexOf(entry, body) is not { } index || days.Exists(day => day.Day == Day.MinValue))
            return null;

        var from = DayOf(body.Scalar("from")) ?? days.Min(day => (Day?)day.Day);
        var to = DayOf(body.Scalar("to")) ?? days.Max(day => (Day?)day.Day);
        foreach (var (outside, _) in body.Section("expect").Zip(days).Where(pair => pair.Second.Day < from || pair.Second.Day > to))
            Refuse(outside.Key, $"{outside.Name} is outside the case's days", "move 'from' or 'to'");

        var request = new RunRequest
        {
            Indices = [index.Name],
            From = from?.ToDate(),
            To = to?.ToDate(),
            Start = StartSource.Of(Start(body["start"], index, from)),
            IncludeComposition = days.Exists(day => day.Expected["composition"] is not null),
        };
        return new TestCase(entry, index, Data(body, index, Data(file, index, MarketData.Empty)), request)
        {
            Days = days,
            Tolerance = body.Scalar("tolerance") is { } tolerance ? AboveZero(tolerance) : null,
        };
    }

    private void CheckExpectsSomething(YamlEntry entry, YamlMapping body)
    {
        if (body.Entry("error") is { } error && body["expect"] is not null)
            Refuse(error.Key, "a run that stops has no results, so a case has 'error' or 'expect', not both", "make two cases of it");
        else if (body["error"]?.Scalars.Any(words => !string.IsNullOrWhiteSpace(words.Text)) != true && body["expect"] is null)
            ExpectsNothing(entry, "add 'expect:' with a date under it, or 'error:' with words of the message");
        else if (body.Entry("expect") is { } expect)
            CheckNotEmpty(expect);
    }

    private void CheckNotEmpty(YamlEntry entry)
    {
        if (entry.Value is YamlMapping { Entries.Count: 0 })
            ExpectsNothing(entry, "add what must be true, or remove it");
        foreach (var inner in (entry.Value as YamlMapping)?.Entries ?? [])
            CheckNotEmpty(inner);
    }

    private IndexPlan? IndexOf(YamlEntry entry, YamlMapping body)
    {
        var (name, names) = (body.Scalar("index"), plan.Indices.Select(index => index.Name).ToList());
        if (name is null && plan.Indices is [var only])
            return only;
        if (name is not null && names.Exists(known => Spelling.Fold(known) == Spelling.Fold(name.Text)))
            return plan.Find(name.Text);

        var help = names.Count == 0 ? "the rule file declares none" : $"give 'index:' one of: {string.Join(", ", names)}";
        if (name is null)
            Refuse(entry.Key, $"'{entry.Name}' does not say which index to run", help);
        else
            diagnostics.Unknown(CaseCode.BadCase, name.Span, $"the rule file has no index '{name.Text}'", name.Text, names, help);
        return null;
    }

    private MarketData Data(YamlMapping owner, IndexPlan index, MarketData data)
    {
        foreach (var folder in owner["data"]?.Scalars ?? [])
        {
            var path = Path.Combine(Path.GetDirectoryName(folder.Span.Source.Path) ?? "", folder.Text);
            if (Directory.Exists(path))
                data = data.Merge(MarketData.FromFolders(path));
            else
                Refuse(folder, $"there is no folder {path}", "give its path from the folder of this file");
        }

        var tables = plan.Tables.Keys.Select(table => table.Name).Order(StringComparer.Ordinal).ToList();
        foreach (var table in owner.Section("rows"))
        {
            if (tables.Contains(table.Name))
            {
                data = InlineRows.Add(data, table, index.Calendar.Actual, diagnostics);
                continue;
            }

            diagnostics.Unknown(CaseCode.BadCase, table.Key.Span, $"the rules declare no table '{table.Name}'", table.Name, tables,
                $"their tables are: {string.Join(", ", tables)}");
        }

        return data;
    }

    private StartLevels Start(YamlNode? start, IndexPlan index, Day? from)
    {
        if (start is YamlScalar alone && from is null)
            Refuse(alone, "a start level needs the day on which it holds", "add 'from:'");
        IEnumerable<(Day? Day, double? Level)> levels = start switch
        {
            YamlScalar level when from is { } day => [(index.Calendar.Actual.Following(day), AboveZero(level))],
            YamlMapping byDate => byDate.Entries.Select(row => (DayOf(row.Key), AboveZero((YamlScalar)row.Value))),
            _ => [],
        };
        var sound = levels.Where(row => row is (not null, not null));
        return StartLevels.Of(sound.Select(row => (index.Name, row.Day!.Value, row.Level!.Value)));
    }

    private Day? DayOf(YamlScalar? date)
    {
        if (date is null)
            return null;
        if (Day.TryParse(date.Text, out var day) && day.ToDate().Year is > Day.FirstYear and < Day.LastYear)
            return day;
        Refuse(date, $"'{date.Text}' is not a date from {Day.FirstYear + 1} to {Day.LastYear - 1}",
            "write year-month-day, as in 2024-04-01");
        return null;
    }

    private double? AboveZero(YamlScalar number)
    {
        if (WrittenNumber.Parse(number.Text) is { Value: > 0 } written)
            return written.Value;
        Refuse(number, $"'{number.Text}' is not a number above zero", WrittenNumber.Help);
        return null;
    }

    private void ExpectsNothing(YamlEntry entry, string help) =>
        diagnostics.Error(CaseCode.ExpectsNothing, entry.Key.Span, $"'{entry.Name}' expects nothing, so it could never fail", help);

    private void Refuse(YamlNode place, string message, string help) => diagnostics.Error(CaseCode.BadCase, place.Span, message, help);
}
