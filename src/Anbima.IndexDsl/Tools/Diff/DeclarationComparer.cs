using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Diff;

/// <summary>Compares the calendar, tables and enumerations that two versions of an index rely on.</summary>
internal sealed class DeclarationComparer(ComparedVersion old, ComparedVersion @new)
{
    private readonly Dictionary<(BusinessCalendar, BusinessCalendar), List<IndexChange>> calendars = [];

    public IEnumerable<IndexChange> Compare(IndexPlan was, IndexPlan now, NodeFingerprints fingerprints)
    {
        var (before, after) = (new Reads(was), new Reads(now));
        var tables = Pairing.Both(before.Tables, after.Tables, (a, b) => a.Name == b.Name, (a, b) => a == was.Universe && b == now.Universe)
            .ToList();
        var holidays = tables.Where(pair => (pair.Old.Calendar, pair.New.Calendar) is (not null, not null))
            .Select(pair => (pair.Old.Calendar!, pair.New.Calendar!)).Prepend((was.Calendar, now.Calendar)).Distinct()
            .SelectMany(pair => calendars.GetValueOrDefault(pair) ?? (calendars[pair] = [.. Compare(pair.Item1, pair.Item2)]));
        var enumerations = tables.SelectMany(pair => Pairing.Both(pair.Old.Columns, pair.New.Columns, (a, b) => a.Name == b.Name))
            .Where(pair => (pair.Old.Type.Enumeration, pair.New.Type.Enumeration) is (not null, not null))
            .Select(pair => (Old: pair.Old.Type.Enumeration!, New: pair.New.Type.Enumeration!))
            .Union(Pairing.Both(before.Enumerations, after.Enumerations, (a, b) => a.Name == b.Name));
        return
        [
            .. holidays,
            .. tables.SelectMany(pair => Compare(pair.Old, pair.New, after, fingerprints)),
            .. enumerations.SelectMany(pair => Compare(pair.Old, pair.New, after)),
        ];
    }

    private IEnumerable<IndexChange> Compare(BusinessCalendar before, BusinessCalendar after)
    {
        var holidays = Pairing.Of(before.Holidays, after.Holidays, AreAlike, (a, b) => a.Name == b.Name)
            .FindAll(pair => !AreAlike(pair.Old, pair.New));
        var sameWeekend = before.Weekend.ToHashSet().SetEquals(after.Weekend);
        if ((sameWeekend && holidays.Count == 0) || FirstDifference(before, after) is not { } from)
            yield break;

        if (!sameWeekend)
        {
            yield return new IndexChange(Declared(old, before, body => body.Entry("weekend")),
                Declared(@new, after, body => body.Entry("weekend")),
                ChangeEffect.Calculation, from);
        }

        foreach (var (a, b) in holidays)
        {
            yield return new IndexChange(Declared(old, before, body => Entry(body, "holidays", a?.Name)),
                Declared(@new, after, body => Entry(body, "holidays", b?.Name)), ChangeEffect.Calculation, from)
            {
                Remark = b is { KnownFrom.Number: 0 }
                    ? "without 'known from', it also changes the counts of business days that were made before it" : null,
            };
        }

        static bool AreAlike(Holiday? a, Holiday? b) => a is not null && b is not null && a with { Name = b.Name } == b;
    }

    /// <summary>An entry of a calendar, or of the nearest that it extends and that has one.</summary>
    private static RuleFileEntry? Declared(ComparedVersion version, BusinessCalendar calendar, Func<YamlMapping, YamlEntry?> entryOf)
    {
        var symbol = version.Symbols.First(symbol => symbol.Calendar == calendar);
        return entryOf(symbol.Body) is { } entry ? version.Of(entry)
            : symbol.Body.Text("extends") is { } name
            ? Declared(version, symbol.File.Lookup(SymbolKind.Calendar, name)[0].Calendar!, entryOf)
            : null;
    }

    /// <summary>The first day that is a business day in only one, or on which a count of business days can differ.</summary>
    private static Day? FirstDifference(BusinessCalendar before, BusinessCalendar after)
    {
        var known = before.Holidays.Concat(after.Holidays).Select(holiday => holiday.KnownFrom).Append(IndexChange.Always).Distinct();
        return known.Where(day => First(before.KnownOn(day), after.KnownOn(day)) is not null).Cast<Day?>()
            .Append(First(before.Actual, after.Actual)).Min();

        static Day? First(BusinessDays a, BusinessDays b) =>
            Day.Range(Day.First, Day.Last).Where(day => a.Contains(day) != b.Contains(day)).Cast<Day?>()
                .FirstOrDefault();
    }

    private IEnumerable<IndexChange> Compare(TableSchema before, TableSchema after, Reads reads, NodeFingerprints fingerprints)
    {
        var (was, now) = (Body(old, symbol => symbol.Table == before), Body(@new, symbol => symbol.Table == after));
        (string Key, bool Differs)[] keys =
        [
            ("holds", before.Holds != after.Holds),
            ("key", !before.Key.Select(k => before.Columns[k].Name).SequenceEqual(after.Key.Select(k => after.Columns[k].Name))),
            ("daily", before.IsDaily != after.IsDaily),
            ("calendar", before.IsDaily == after.IsDaily && (before.Calendar is null) != (after.Calendar is null)
                && (before.IsCalendarStated || after.IsCalendarStated)),
            ("optional", before.IsOptional != after.IsOptional),
        ];
        foreach (var (key, _) in keys.Where(key => key.Differs))
        {
            yield return new IndexChange(
                old.Of(was.Entry(key)), @new.Of(now.Entry(key)), key is "holds" or "key" or "calendar" ? OnRows() : ChangeEffect.Input);
        }

        foreach (var (a, b) in Pairing.Of(before.Columns, after.Columns, (a, b) => a.Name == b.Name))
        {
            var isReadAlike = (a?.Type.Kind, a?.IsPercent, a?.RefersTo is null, a?.IndexNames is null)
                == (b?.Type.Kind, b?.IsPercent, b?.RefersTo is null, b?.IndexNames is null);
            if (isReadAlike && a!.IsOptional == b!.IsOptional)
                continue;
            var effect = isReadAlike || a is null || b is null ? ChangeEffect.Input
                : after.Key.Contains(after.IndexOf(b.Name)) ? OnRows()
                : reads.EffectOf(node => Reads.Of(node) == (after, after.IndexOf(b.Name)));
            yield return new IndexChange(old.Of(Entry(was, "columns", a?.Name)), @new.Of(Entry(now, "columns", b?.Name)), effect);
        }

        var checks = Pairing.Of(old.Plan.Tables[before], @new.Plan.Tables[after], fingerprints.AreAlike, (a, b) => a.Name == b.Name);
        foreach (var (a, b) in checks)
        {
            if (a is null || b is null)
            {
                yield return new IndexChange(old.Of(a), @new.Of(b), ChangeEffect.Input);
            }
            else if (!fingerprints.AreAlike(a, b))
            {
                foreach (var edit in new ChangeLocator(old, @new, [], [], fingerprints).Edits(a, b)
                    .DefaultIfEmpty(new IndexChange(old.Of(a), @new.Of(b), ChangeEffect.Input)))
                    yield return edit with { Effect = ChangeEffect.Input };
            }
        }

        ChangeEffect OnRows() => reads.EffectOf(node => Reads.Of(node).Table == after);
    }

    // A value or a spelling more or less changes which data is accepted. Another order, or a spelling with another meaning, changes
    // results.
    private IEnumerable<IndexChange> Compare(Enumeration before, Enumeration after, Reads reads)
    {
        var isReordered = before.IsOrdered && after.IsOrdered
            && !before.Values.Intersect(after.Values).SequenceEqual(after.Values.Intersect(before.Values));
        var isRespelt = before.Spellings.Any(pair =>
            after.Spellings.TryGetValue(pair.Key, out var rank) && after.Values[rank] != before.Values[pair.Value]);
        if (isReordered || isRespelt || !before.Spellings.Keys.ToHashSet().SetEquals(after.Spellings.Keys))
        {
            yield return new IndexChange(old.Of(old.Symbols.First(s => s.Enumeration == before).Entry),
                @new.Of(@new.Symbols.First(s => s.Enumeration == after).Entry),
                isReordered || isRespelt ? reads.EffectOf(node => node.Type.Enumeration == after) : ChangeEffect.Input);
        }
    }

    private static YamlMapping Body(ComparedVersion version, Func<Symbol, bool> isIt) => version.Symbols.First(isIt).Body;

    private static YamlEntry? Entry(YamlMapping owner, string section, string? name) =>
        owner.Section(section).FirstOrDefault(entry => entry.Name == name);

    /// <summary>What an index's rules read.</summary>
    private sealed class Reads(IndexPlan index)
    {
        private readonly List<Node> all = [.. Node.Walk(index.Rules.Values.Select(rule => rule.Node))];

        public IEnumerable<TableSchema> Tables =>
            all.Select(node => Of(node).Table).Prepend(index.Universe).OfType<TableSchema>().Distinct()
            .SelectMany(table => table.Columns.Select(column => column.RefersTo).Prepend(table)).OfType<TableSchema>().Distinct();

        public IEnumerable<Enumeration> Enumerations => all.Select(node => node.Type.Enumeration).OfType<Enumeration>().Distinct();

        public static (TableSchema? Table, int Column) Of(Node node) => node.Operation switch
        {
            InstrumentField field => (field.Table, field.Column),
            CellOfRow cell => (cell.Table, cell.Column),
            RowField { Rows: TableRows rows } field => (rows.Table, field.Column),
            Aggregate { Set: TableRows rows } => (rows.Table, -1),
            Aggregate { Set: AllInstruments instruments } => (instruments.Universe, -1),
            _ => (null, -1),
        };

        public ChangeEffect EffectOf(Func<Node, bool> reads) =>
            Node.Walk(index.Calculation.Select(rule => rule.Node)).Any(reads) ? ChangeEffect.Calculation
            : all.Any(reads) ? ChangeEffect.Statistics
                : ChangeEffect.Input;
    }
}
